package dev.fieldfix.gateway;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request's parameters. One that is misspelt or malformed is refused by name. */
final class Query {
  private static final Pattern DECIMAL = Pattern.compile("-?[0-9]{1,12}(\\.[0-9]{1,12})?");

  private final Context request;

  Query(Context request, List<String> known) {
    this.request = request;
    for (String name : request.queryParamMap().keySet()) {
      if (!name.equals("token") && !known.contains(name)) {
        throw new BadRequestResponse(
            "there is no parameter '" + name + "'; this route takes " + String.join(", ", known));
      }
    }
  }

  @Nullable String text(String name) {
    return request.queryParam(name);
  }

  /** Returns a length of time that was given in seconds, or 0. */
  long micros(String name) {
    String text = text(name);
    if (text != null && (!DECIMAL.matcher(text).matches() || text.startsWith("-"))) {
      throw new BadRequestResponse(name + " must be a number of seconds, such as 0.5");
    }
    return text == null ? 0 : toMicros(text);
  }

  /** Returns a time that was given as Unix seconds, as seconds before now, or as a date. */
  long timeMicros(String name, long nowMicros, long otherwise) {
    String text = text(name);
    if (text == null) {
      return otherwise;
    }
    if (DECIMAL.matcher(text).matches()) {
      return toMicros(text) + (text.startsWith("-") ? nowMicros : 0);
    }
    try {
      // An unescaped plus sign arrives as a space.
      Instant time = OffsetDateTime.parse(text.replace(' ', '+')).toInstant();
      return ChronoUnit.MILLIS.between(Instant.EPOCH, time) * 1000;
    } catch (DateTimeParseException | ArithmeticException e) {
      throw new BadRequestResponse(
          name
              + " must be Unix seconds, seconds before now such as -600,"
              + " or a date such as 2026-01-06T12:00:00Z");
    }
  }

  private static long toMicros(String seconds) {
    return new BigDecimal(seconds).movePointRight(6).longValue();
  }
}
