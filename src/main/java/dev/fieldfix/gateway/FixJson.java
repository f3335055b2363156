package dev.fieldfix.gateway;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.io.GeoPoint;
import dev.fieldfix.model.Status;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A fix as JSON, keyed like the fixes table. With an origin it gains lat and lon. */
record FixJson(String thisGateway, @Nullable GeoOrigin origin) {
  void write(JsonGenerator json, FixRow row) throws IOException {
    json.writeStartObject();
    members(json, row);
    json.writeEndObject();
  }

  void members(JsonGenerator json, FixRow row) throws IOException {
    json.writeNumberField("time", Json.seconds(row.timeMicros()));
    json.writeStringField("node", row.node());
    double[] numbers = row.numbers();
    for (int i = 0; i < numbers.length; i++) {
      Json.number(json, FixRow.NUMBER_COLUMNS.get(i), numbers[i]);
    }
    json.writeStringField("status", row.status().label());
    if (row.isSource()) {
      json.writeBooleanField("detected", !row.isLost());
    }
    if (origin != null) {
      GeoPoint point = new GeoPoint();
      origin.toGeographic(row.x(), row.y(), row.z(), point);
      Json.number(json, "lat", Math.rint(point.latitudeDegrees * 1e9) / 1e9);
      Json.number(json, "lon", Math.rint(point.longitudeDegrees * 1e9) / 1e9);
    }
    json.writeStringField("gateway", row.isLocal() ? thisGateway : row.via());
  }

  static FixRow read(JsonNode fix, String via) throws IOException {
    String node = Json.id(fix, "node");
    double time = Json.number(fix, "time");
    Status status;
    try {
      status = Status.valueOf(fix.path("status").asText().toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new IOException("its status is unknown", e);
    }
    double[] numbers =
        FixRow.NUMBER_COLUMNS.stream().mapToDouble(name -> Json.number(fix, name)).toArray();
    boolean placed = Double.isFinite(numbers[0] + numbers[1]);
    if (!(Math.abs(time) < 9e9) || (status != Status.LOST && !placed)) {
      throw new IOException("it has no time or no position");
    }
    return FixRow.of(Math.round(time * 1e6), node, status, numbers, via);
  }
}
