package dev.fieldfix.gateway;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the routes say about the site, and about the gateway itself. */
record Overview(
    GatewaySettings settings,
    SitePicture picture,
    Ingest ingest,
    SourceWatch source,
    History history,
    @Nullable MqttBridge mqtt) {

  void writeLatest(JsonGenerator json) throws IOException {
    SiteJson.latest(json, picture.latest(), settings.fixJson());
  }

  void writeSite(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", Json.VERSION);
    json.writeStringField("gateway", settings.id());
    json.writeNumberField("time", Json.seconds(picture.nowMicros()));
    Optional<FloorPlan> plan = settings.floorPlan();
    if (plan.isPresent()) {
      json.writeFieldName("floor_plan");
      json.writeArray(plan.get().area(), 0, 4);
    }
    SiteJson.members(json, picture, false);
    List<String> warnings = new ArrayList<>();
    ingest.problem().ifPresent(warnings::add);
    history.problem().ifPresent(warnings::add);
    Optional.ofNullable(mqtt).flatMap(MqttBridge::problem).ifPresent(warnings::add);
    warnings.addAll(picture.sensorWarnings());
    SiteJson.strings(json, "warnings", warnings);
    json.writeEndObject();
  }

  /** Says only what works and what does not, since this route needs no token. */
  void writeHealth(JsonGenerator json) throws IOException {
    boolean radio = ingest.problem().isEmpty();
    boolean storing = history.problem().isEmpty();
    boolean well = radio && storing && (mqtt == null || mqtt.isConnected());
    json.writeStartObject();
    json.writeStringField("status", !ingest.isAlive() ? "stalled" : well ? "ok" : "degraded");
    json.writeBooleanField("radio", radio);
    json.writeBooleanField("history", storing);
    if (mqtt != null) {
      json.writeBooleanField("mqtt", mqtt.isConnected());
    }
    json.writeEndObject();
  }
}
