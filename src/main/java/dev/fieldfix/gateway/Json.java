package dev.fieldfix.gateway;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.fieldfix.model.Names;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;

/** The JSON that the routes and the topics share. */
final class Json {
  /** The version of every message. Members may be added without a new one. */
  static final int VERSION = 1;

  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .disable(
              StreamWriteFeature.AUTO_CLOSE_CONTENT,
              StreamWriteFeature.AUTO_CLOSE_TARGET,
              StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  /** Writes some JSON. */
  @FunctionalInterface
  interface Content {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private Json() {}

  static void write(OutputStream out, Content content) throws IOException {
    try (JsonGenerator json = generator(out)) {
      content.writeTo(json);
    }
  }

  static JsonGenerator generator(OutputStream out) throws IOException {
    return MAPPER.createGenerator(out);
  }

  static byte[] bytes(Content content) {
    var out = new ByteArrayOutputStream(320);
    try {
      write(out, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Returns an object with the version and the given members. */
  static byte[] message(Content members) {
    return bytes(
        json -> {
          json.writeStartObject();
          json.writeNumberField("version", VERSION);
          members.writeTo(json);
          json.writeEndObject();
        });
  }

  /** Parses a message, and refuses one of another version. */
  static JsonNode parse(byte[] bytes) throws IOException {
    JsonNode message = MAPPER.readTree(bytes);
    if (message.path("version").asInt() != VERSION) {
      throw new IOException("its version is not " + VERSION);
    }
    return message;
  }

  static String id(JsonNode parent, String name) throws IOException {
    String id = parent.path(name).asText("");
    if (id.isEmpty() || id.getBytes(StandardCharsets.UTF_8).length > Names.MAX_BYTES) {
      throw new IOException("its '" + name + "' is not an id");
    }
    return id;
  }

  static double number(JsonNode parent, String name) {
    JsonNode value = parent.path(name);
    return value.isNumber() ? value.doubleValue() : Double.NaN;
  }

  /** Writes a number, or null for what does not apply. */
  static void number(JsonGenerator json, String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }

  static BigDecimal seconds(long micros) {
    return BigDecimal.valueOf(micros, 6);
  }
}
