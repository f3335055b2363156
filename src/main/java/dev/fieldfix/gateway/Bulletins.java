package dev.fieldfix.gateway;

import dev.fieldfix.model.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Words what this gateway has to tell the broker. It serves one thread. */
final class Bulletins {
  private static final long STATUS_EVERY_MICROS = 500_000;
  private static final long SITE_EVERY_MICROS = 2_000_000;

  /** A DWM1001 location has no time, so an older one would pass for the present. */
  private static final long FRESH_MICROS = 3_000_000;

  private record Condition(Status status, List<String> warnings) {}

  private final String gateway;
  private final FixJson format;
  private final Topics topics;
  private final SitePicture picture;
  private final @Nullable Dwm1001Topics dwm1001;
  private Map<String, Condition> announced = new HashMap<>();
  private final Map<String, Layout.Anchor> announcedAnchors = new HashMap<>();
  private long nextStatusMicros;
  private long nextSiteMicros;

  Bulletins(FixJson format, Topics topics, SitePicture picture, boolean withDwm1001) {
    this.format = format;
    gateway = format.thisGateway();
    this.topics = topics;
    this.picture = picture;
    dwm1001 = withDwm1001 ? new Dwm1001Topics(picture.nowMicros()) : null;
  }

  Message presence(boolean online) {
    return Message.retained(
        topics.status(),
        Json.message(
            json -> {
              json.writeStringField("gateway", gateway);
              json.writeBooleanField("online", online);
            }));
  }

  /** Starts afresh, since a broker that restarted may have forgotten what it retained. */
  List<Message> greeting() {
    // No node is in this condition, so each is announced again, and any that left is withdrawn.
    announced.replaceAll((id, old) -> new Condition(Status.LOST, List.of("")));
    nextStatusMicros = Long.MIN_VALUE;
    nextSiteMicros = Long.MIN_VALUE;
    announcedAnchors.clear();
    return List.of(presence(true));
  }

  /** Returns the messages for some fixes, and whatever else is due. */
  List<Message> news(List<FixRow> rows) {
    long now = picture.nowMicros();
    List<Message> messages = new ArrayList<>();
    for (FixRow row : rows) {
      long ageMicros = Math.max(0, now - row.timeMicros());
      byte[] payload =
          Json.message(
              json -> {
                format.members(json, row);
                json.writeNumberField("age", Json.seconds(ageMicros));
              });
      messages.add(Message.assured(topics.fix(row.node()), payload));
      if (dwm1001 != null && ageMicros < FRESH_MICROS && !SitePicture.isUnnamed(row.node())) {
        messages.add(dwm1001.location(row));
      }
    }
    if (now >= nextStatusMicros) {
      nextStatusMicros = now + STATUS_EVERY_MICROS;
      addChanges(messages);
    }
    if (now >= nextSiteMicros) {
      nextSiteMicros = now + SITE_EVERY_MICROS;
      byte[] site =
          Json.message(
              json -> {
                json.writeStringField("gateway", gateway);
                SiteJson.members(json, picture, true);
              });
      messages.add(Message.fleeting(topics.site(), site));
      addNewAnchors(messages);
    }
    return messages;
  }

  private void addNewAnchors(List<Message> messages) {
    for (Layout.Anchor anchor : picture.layout().anchors()) {
      if (dwm1001 != null
          && anchor.local()
          && !SitePicture.isUnnamed(anchor.id())
          && !anchor.equals(announcedAnchors.put(anchor.id(), anchor))) {
        messages.addAll(dwm1001.anchor(anchor));
      }
    }
  }

  private void addChanges(List<Message> messages) {
    Map<String, Condition> current = new HashMap<>();
    for (NodeState.View node : picture.latest()) {
      String id = node.fix().node();
      if (node.fix().isLocal() && !SitePicture.isUnnamed(id)) {
        Condition condition = new Condition(node.fix().status(), node.warnings());
        current.put(id, condition);
        if (!condition.equals(announced.remove(id))) {
          announce(id, condition, messages);
        }
      }
    }
    // An empty retained message withdraws the status of a node that left for another gateway.
    for (String id : announced.keySet()) {
      messages.add(Message.retained(topics.nodeStatus(id), new byte[0]));
    }
    announced = current;
  }

  private void announce(String id, Condition condition, List<Message> messages) {
    byte[] payload =
        Json.message(
            json -> {
              json.writeStringField("node", id);
              json.writeStringField("status", condition.status().label());
              SiteJson.strings(json, "warnings", condition.warnings());
            });
    messages.add(Message.retained(topics.nodeStatus(id), payload));
    if (dwm1001 != null && picture.layout().anchor(SitePicture.keyOf(id)).isEmpty()) {
      messages.addAll(dwm1001.tag(id, condition.status() != Status.LOST));
    }
  }
}
