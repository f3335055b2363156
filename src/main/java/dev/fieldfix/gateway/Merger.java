package dev.fieldfix.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fieldfix.model.Log;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;

/** Adds what other gateways publish to this one's picture. */
final class Merger {
  /** A difference of clocks below this cannot be told from the delay through the broker. */
  private static final long TOLERATED_SKEW_MICROS = 1_000_000;

  private final Topics topics;
  private final SitePicture picture;
  private final Trouble trouble;
  private final AtomicLong refused = new AtomicLong();

  Merger(Topics topics, SitePicture picture, Log log) {
    this.topics = topics;
    this.picture = picture;
    trouble = new Trouble(log);
  }

  void onMessage(String topic, byte[] payload) {
    if (topics.isOwn(topic)) {
      return;
    }
    try {
      String via = topics.gatewayOf(topic);
      JsonNode message = Json.parse(payload);
      if (!via.equals(Json.id(message, "gateway"))) {
        throw new IOException("it names another gateway than its topic does");
      }
      if (topics.isFix(topic)) {
        picture.onRemoteFix(onOurClock(FixJson.read(message, via), Json.number(message, "age")));
      } else {
        SiteJson.merge(message, via, picture);
      }
    } catch (IOException | IllegalArgumentException e) {
      refused.incrementAndGet();
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      trouble.raise(
          "ignoring a message on "
              + topic
              + ": "
              + cause
              + "; only fieldfix gateways should publish under this prefix");
    }
  }

  /** A gateway with no network time may be days off, so its fixes are then placed by their age. */
  private FixRow onOurClock(FixRow row, double ageSeconds) throws IOException {
    if (!(ageSeconds >= 0 && ageSeconds < 1e10)) {
      throw new IOException("it has no age");
    }
    long byAge = picture.nowMicros() - Math.round(ageSeconds * 1e6);
    return Math.abs(byAge - row.timeMicros()) > TOLERATED_SKEW_MICROS ? row.at(byAge) : row;
  }

  long refused() {
    return refused.get();
  }
}
