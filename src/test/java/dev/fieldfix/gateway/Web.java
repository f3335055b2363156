package dev.fieldfix.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;

/** A client of a running gateway. */
public record Web(URI address) {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public HttpResponse<String> get(String route, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(route)).timeout(PATIENCE);
    try {
      return CLIENT.send(
          (headers.length == 0 ? request : request.headers(headers)).build(),
          HttpResponse.BodyHandlers.ofString());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("cannot get " + route, e);
    }
  }

  public JsonNode json(String route) {
    return parse(get(route).body());
  }

  /** Returns the ids in {@code /api/fixes}. */
  public List<String> nodes() {
    return json("/api/fixes").findValuesAsText("node");
  }

  /** Returns a node's entry in {@code /api/fixes}, or a missing node. */
  public JsonNode fix(String node) {
    return json("/api/fixes")
        .valueStream()
        .filter(fix -> fix.path("node").asText().equals(node))
        .findFirst()
        .orElse(JSON.missingNode());
  }

  /** Returns a sample of {@code /metrics}, named without the prefix. */
  public double metric(String name) {
    String start = "fieldfix_" + name + " ";
    return get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
        .findFirst()
        .orElseThrow(() -> new AssertionError("there is no metric " + name));
  }

  static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
