package dev.fieldfix.gateway;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may use the routes. */
final class Access {
  private static final String BEARER = "Bearer ";
  private static final int COOKIE_SECONDS = 30 * 24 * 3600;
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127(\\.[0-9]{1,3}){3}|\\[::1])(:[0-9]+)?");

  private final byte[] token;

  /** With an empty token, the server must be bound to loopback. */
  Access(String token) {
    this.token = token.getBytes(StandardCharsets.UTF_8);
  }

  /** Throws the response for a request that may not pass. */
  void check(Context request) {
    if (request.path().equals("/healthz")) {
      return;
    }
    if (token.length == 0) {
      // A page from elsewhere can point its own name at 127.0.0.1, but cannot change this header.
      String host = request.header("Host");
      if (host != null && !LOOPBACK_HOST.matcher(host).matches()) {
        throw new ForbiddenResponse(
            "without a token this gateway answers to localhost only; set token_file in [web]");
      }
      return;
    }
    // Browsers share cookies between the ports of a host.
    String cookie = "fieldfix_token_" + request.req().getLocalPort();
    String given = request.queryParam("token");
    if (matches(given)) {
      request.header(
          "Set-Cookie",
          cookie + "=" + given + "; Path=/; HttpOnly; SameSite=Lax; Max-Age=" + COOKIE_SECONDS);
    } else if (!matches(bearer(request)) && !matches(request.cookie(cookie))) {
      request.header("WWW-Authenticate", "Bearer realm=\"fieldfix\"");
      throw new UnauthorizedResponse(
          "this gateway needs its token: add ?token=TOKEN to the address,"
              + " or send the header 'Authorization: Bearer TOKEN'");
    }
  }

  private static @Nullable String bearer(Context request) {
    String header = request.header("Authorization");
    return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? header.substring(BEARER.length()).trim()
        : null;
  }

  private boolean matches(@Nullable String given) {
    return given != null && MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), token);
  }
}
