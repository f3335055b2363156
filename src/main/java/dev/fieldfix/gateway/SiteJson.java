package dev.fieldfix.gateway;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The picture as JSON, for the map and between gateways. */
final class SiteJson {
  private static final int LONGEST_WARNING = 400;

  private SiteJson() {}

  /** Writes the array of the latest fixes, each with its age and warnings. */
  static void latest(JsonGenerator json, List<NodeState.View> nodes, FixJson format)
      throws IOException {
    json.writeStartArray();
    for (NodeState.View node : nodes) {
      json.writeStartObject();
      format.members(json, node.fix());
      json.writeNumberField("age", node.ageSeconds());
      strings(json, "warnings", node.warnings());
      FixRow last = node.lastPlaced();
      if (node.fix().isLost() && last != null) {
        json.writeObjectFieldStart("last_seen");
        json.writeNumberField("time", Json.seconds(last.timeMicros()));
        json.writeNumberField("x", last.x());
        json.writeNumberField("y", last.y());
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes the members {@code anchors}, {@code links} and {@code nodes}. */
  static void members(JsonGenerator json, SitePicture picture, boolean localOnly)
      throws IOException {
    json.writeArrayFieldStart("anchors");
    for (Layout.Anchor anchor : picture.layout().anchors()) {
      if (anchor.local() || !localOnly) {
        json.writeStartObject();
        json.writeStringField("id", anchor.id());
        Json.number(json, "x", anchor.x());
        Json.number(json, "y", anchor.y());
        Json.number(json, "z", anchor.z());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("links");
    for (Layout.Link link : picture.layout().links()) {
      if (link.local() || !localOnly) {
        json.writeStartObject();
        json.writeStringField("from", link.from());
        json.writeStringField("to", link.to());
        Json.number(json, "range", link.metres());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("nodes");
    for (NodeState.View node : picture.latest()) {
      if (node.fix().isLocal() || !localOnly) {
        notes(json, node);
      }
    }
    json.writeEndArray();
  }

  /** Adds what another gateway wrote with {@link #members}. */
  static void merge(JsonNode site, String via, SitePicture picture) throws IOException {
    for (JsonNode anchor : site.path("anchors")) {
      double x = Json.number(anchor, "x");
      double y = Json.number(anchor, "y");
      if (!Double.isFinite(x + y)) {
        throw new IOException("an anchor has no position");
      }
      String id = Json.id(anchor, "id");
      picture.layout().put(new Layout.Anchor(id, x, y, Json.number(anchor, "z"), false));
    }
    long now = picture.nowMicros();
    for (JsonNode link : site.path("links")) {
      String from = Json.id(link, "from");
      String to = Json.id(link, "to");
      picture.layout().put(new Layout.Link(from, to, Json.number(link, "range"), now, false));
    }
    for (JsonNode node : site.path("nodes")) {
      List<String> warnings = new ArrayList<>();
      for (JsonNode warning : node.path("warnings")) {
        String text = warning.asText();
        warnings.add(text.substring(0, Math.min(text.length(), LONGEST_WARNING)));
      }
      NodeState.Counts counts =
          node.has("used")
              ? new NodeState.Counts(
                  node.path("used").asLong(),
                  node.path("rejected").asLong(),
                  node.path("dropped").asLong(),
                  node.path("resets").asLong(),
                  node.path("missed_deadlines").asLong())
              : null;
      picture.onRemoteNotes(via, Json.id(node, "node"), warnings, counts);
    }
  }

  static void strings(JsonGenerator json, String name, List<String> texts) throws IOException {
    json.writeArrayFieldStart(name);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  private static void notes(JsonGenerator json, NodeState.View node) throws IOException {
    json.writeStartObject();
    json.writeStringField("node", node.fix().node());
    strings(json, "warnings", node.warnings());
    NodeState.Counts counts = node.counts();
    if (counts != null) {
      json.writeNumberField("used", counts.used());
      json.writeNumberField("rejected", counts.rejected());
      json.writeNumberField("dropped", counts.dropped());
      json.writeNumberField("resets", counts.resets());
      json.writeNumberField("missed_deadlines", counts.missedDeadlines());
    }
    json.writeEndObject();
  }
}
