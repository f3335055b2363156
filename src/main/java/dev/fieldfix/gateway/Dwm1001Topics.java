package dev.fieldfix.gateway;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fieldfix.model.Names;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The messages of Decawave's DWM1001 gateway, for dashboards that were written for it. Some of
 * those parse by position, so the order of keys is fixed and there are no spaces.
 */
final class Dwm1001Topics {
  private static final Pattern MODULE_ID = Pattern.compile("(?i)(?:DW|0x)?([0-9a-f]{4})");
  private static final long SUPERFRAME_MICROS = 100_000;
  private static final int ADDRESSES = 1 << 16;

  private final Map<String, Integer> addresses = new HashMap<>();
  private final Set<Integer> taken = new HashSet<>();
  private final long startMicros;

  Dwm1001Topics(long startMicros) {
    this.startMicros = startMicros;
  }

  Message location(FixRow row) {
    long frame = Math.max(0, row.timeMicros() - startMicros) / SUPERFRAME_MICROS;
    return Message.fleeting(
        topic(row.node(), "location"),
        Json.bytes(
            json -> {
              json.writeStartObject();
              position(json, row.x(), row.y(), row.z(), quality(row));
              json.writeNumberField("superFrameNumber", frame);
              json.writeEndObject();
            }));
  }

  List<Message> tag(String id, boolean present) {
    return List.of(config(id, "TAG", json -> {}), status(id, present));
  }

  List<Message> anchor(Layout.Anchor anchor) {
    Json.Content place =
        json -> {
          json.writeObjectFieldStart("anchor");
          position(json, anchor.x(), anchor.y(), anchor.z(), 100);
          json.writeEndObject();
        };
    return List.of(config(anchor.id(), "ANCHOR", place), status(anchor.id(), true));
  }

  /** Returns 100 for no error, 50 for an RMS error of 1 m, and 0 for what should be ignored. */
  private static int quality(FixRow row) {
    return switch (row.status()) {
      case LOST, AMBIGUOUS -> 0;
      case OK, COASTING ->
          (int) Math.max(1, Math.round(100 / (1 + Math.sqrt(row.covXx() + row.covYy()))));
    };
  }

  private Message status(String id, boolean present) {
    return Message.retained(
        topic(id, "status"),
        Json.bytes(
            json -> {
              json.writeStartObject();
              json.writeBooleanField("present", present);
              json.writeEndObject();
            }));
  }

  private Message config(String id, String type, Json.Content more) {
    return Message.retained(
        topic(id, "config"),
        Json.bytes(
            json -> {
              json.writeStartObject();
              json.writeObjectFieldStart("configuration");
              json.writeStringField("label", id);
              json.writeStringField("nodeType", type);
              more.writeTo(json);
              json.writeEndObject();
              json.writeEndObject();
            }));
  }

  /** Jackson writes a NaN as the string "NaN", which is what the original sends with no fix. */
  private static void position(JsonGenerator json, double x, double y, double z, int quality)
      throws IOException {
    json.writeObjectFieldStart("position");
    json.writeNumberField("x", x);
    json.writeNumberField("y", y);
    json.writeNumberField("z", Double.isNaN(z) && !Double.isNaN(x) ? 0 : z);
    json.writeNumberField("quality", quality);
    json.writeEndObject();
  }

  private String topic(String id, String leaf) {
    if (taken.size() == ADDRESSES / 2) {
      taken.clear();
      addresses.clear();
    }
    int address = addresses.computeIfAbsent(id, this::freeAddress);
    return String.format(Locale.ROOT, "dwm/node/%04x/uplink/%s", address, leaf);
  }

  /** A module keeps its own four digits. Any other id gets the first free ones after its hash. */
  private int freeAddress(String id) {
    Matcher module = MODULE_ID.matcher(id);
    int address = module.matches() ? Integer.parseInt(module.group(1), 16) : Names.keyOf(id);
    while (!taken.add(address & (ADDRESSES - 1))) {
      address++;
    }
    return address & (ADDRESSES - 1);
  }
}
