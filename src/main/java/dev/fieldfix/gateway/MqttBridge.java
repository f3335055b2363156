package dev.fieldfix.gateway;

import dev.fieldfix.model.Log;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Keeps a connection to the broker, and empties the outbox into it. */
final class MqttBridge {
  /**
   * The fixes in flight at once. They grow while the broker answers briskly, so that the round trip
   * does not limit the rate, and shrink on a thin link, which would otherwise time out for ever.
   */
  private static final int FEWEST_IN_FLIGHT = 125;

  private static final int MOST_IN_FLIGHT = 8000;
  private static final long BRISK_NANOS = 2_000_000_000L;
  private static final long IDLE_MILLIS = 10;
  private static final long FIRST_RETRY_MILLIS = 250;
  private static final long LONGEST_RETRY_MILLIS = 5000;

  private final MqttSettings settings;
  private final String clientId;
  private final Topics topics;
  private final Outbox outbox;
  private final Bulletins bulletins;
  private final Merger merger;
  private final Trouble trouble;
  private volatile boolean connected;

  MqttBridge(MqttSettings settings, FixJson format, SitePicture picture, Outbox outbox, Log log) {
    this.settings = settings;
    this.outbox = outbox;
    String gateway = format.thisGateway();
    clientId = Topics.escape(settings.prefix() + "-" + gateway);
    topics = new Topics(settings.prefix(), gateway);
    bulletins = new Bulletins(format, topics, picture, settings.dwm1001());
    merger = new Merger(topics, picture, log);
    trouble = new Trouble(log);
  }

  void run(Worker worker) {
    long retryMillis = FIRST_RETRY_MILLIS;
    do {
      try (var broker = new BrokerConnection(settings, clientId, bulletins.presence(false))) {
        serve(broker, worker);
      } catch (IOException e) {
        String hint = connected ? "; if this repeats, see that each gateway has its own id" : "";
        trouble.raise(
            "no connection to the broker at %s:%d: %s%s. Fixes wait in the history"
                .formatted(settings.host(), settings.port(), e.getMessage(), hint));
        retryMillis =
            connected ? FIRST_RETRY_MILLIS : Math.min(2 * retryMillis, LONGEST_RETRY_MILLIS);
      } finally {
        connected = false;
      }
    } while (worker.rest(retryMillis));
  }

  private void serve(BrokerConnection broker, Worker worker) throws IOException {
    if (settings.merge()) {
      broker.subscribe(topics.everyFix(), merger::onMessage);
      broker.subscribe(topics.everySite(), merger::onMessage);
    }
    broker.publish(bulletins.greeting());
    connected = true;
    trouble.clear("connected to the broker; " + outbox.backlog() + " fixes wait for it");
    int window = FEWEST_IN_FLIGHT;
    boolean last;
    do {
      last = !(outbox.backlog() < window ? worker.rest(IDLE_MILLIS) : worker.isRunning());
      Outbox.Parcel parcel = outbox.peek(last ? MOST_IN_FLIGHT : window);
      long startNanos = System.nanoTime();
      broker.publish(bulletins.news(parcel.rows()));
      outbox.acknowledge(parcel);
      if (System.nanoTime() - startNanos > BRISK_NANOS) {
        window = Math.max(FEWEST_IN_FLIGHT, window / 2);
      } else if (parcel.end() - parcel.from() >= window) {
        window = Math.min(MOST_IN_FLIGHT, 2 * window);
      }
    } while (!last);
    // A broker drops the will of a client that leaves in good order.
    broker.publish(List.of(bulletins.presence(false)));
  }

  boolean isConnected() {
    return connected;
  }

  Optional<String> problem() {
    return trouble.current();
  }

  Outbox outbox() {
    return outbox;
  }

  long refused() {
    return merger.refused();
  }
}
