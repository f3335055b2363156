package dev.fieldfix.gateway;

import dev.fieldfix.estimate.energy.SourceTracker;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.model.Site;
import dev.fieldfix.radio.RadioBuilder;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A running gateway. It has threads of its own, from its start until it is closed. */
public final class Gateway implements AutoCloseable {
  private static final int MOST_NAMES = 4 * SitePicture.MAX_NODES;
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(3);

  private final GatewaySettings settings;
  private final History history;
  private final @Nullable SiteRadio radio;
  private final Ingest ingest;
  private final WebServer web;
  private final List<Worker> workers = new ArrayList<>();
  private final AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();

  private Gateway(GatewaySettings settings, @Nullable Function<Names, RadioBuilder> opener, Log log)
      throws IOException {
    this.settings = settings;
    Clock clock = new WallClock();
    Names names = new Names(MOST_NAMES);
    names.intern(Fix.SOURCE_ID);
    settings.anchors().forEach(anchor -> names.intern(anchor.id()));
    Journal journal = new Journal(Journal.DEFAULT_CAPACITY);
    Layout layout = new Layout(settings.anchors());
    SitePicture picture =
        new SitePicture(names, layout, journal, clock, log, settings.lostAfterMicros());
    SourceWatch source = new SourceWatch(sourceLocator(picture), picture, clock);
    history = new History(settings.history(), settings.historyBytes(), journal, names, log);
    Outbox outbox = settings.mqtt().isPresent() ? new Outbox(journal, history, log) : null;
    MqttBridge mqtt =
        outbox == null
            ? null
            : new MqttBridge(settings.mqtt().get(), settings.fixJson(), picture, outbox, log);
    try {
      Listener listener = new Listener(picture, source, names);
      radio = opener == null ? null : opener.apply(names).gateway(listener);
      ingest = new Ingest(radio, picture, clock, log);
      web = new WebServer(new Overview(settings, picture, ingest, source, history, mqtt), journal);
    } catch (IOException | RuntimeException e) {
      release();
      throw e;
    }
    // They stop in this order, so that each can finish what the one before it left.
    spawn("radio", ingest::run);
    spawn("source", source::run);
    if (mqtt != null) {
      spawn("mqtt", mqtt::run);
    }
    spawn("history", worker -> history.run(worker, outbox));
  }

  /** Starts a gateway that listens on a link, and closes it when it is closed. */
  public static Gateway start(GatewaySettings settings, RadioLink link, SiteKey key, Log log)
      throws IOException {
    long seed = new SecureRandom().nextLong();
    return start(
        settings,
        names -> SiteRadio.builder(link, key, names, seed).peers(SitePicture.MAX_NODES).log(log),
        log);
  }

  /** Starts a gateway on a radio, which {@code opener} describes for the names that it is given. */
  public static Gateway start(
      GatewaySettings settings, Function<Names, RadioBuilder> opener, Log log) throws IOException {
    return new Gateway(settings, opener, log);
  }

  /** Starts a gateway with no radio, which shows its history and what other gateways hear. */
  public static Gateway start(GatewaySettings settings, Log log) throws IOException {
    return new Gateway(settings, null, log);
  }

  private Locator sourceLocator(SitePicture picture) {
    List<Layout.Anchor> anchors = settings.anchors();
    Site site = new Site(anchors.size(), anchors.stream().anyMatch(a -> Double.isFinite(a.z())));
    anchors.forEach(a -> site.put(Names.keyOf(a.id()), a.x(), a.y(), a.z()));
    return new SourceTracker(site, settings.source(), picture);
  }

  private void spawn(String name, Consumer<Worker> body) {
    workers.add(new Worker(name, body, crash::set).start());
  }

  /** Returns where a browser on this machine finds the map. */
  public URI address() {
    InetAddress bound = settings.address();
    InetAddress reachable = bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
    String host = reachable.getHostAddress();
    return URI.create(
        "http://"
            + (reachable instanceof Inet6Address ? "[" + host + "]" : host)
            + ":"
            + web.port()
            + "/");
  }

  /**
   * Has the loop's own thread call a watchdog a few times a second, with the time in nanoseconds,
   * for as long as the loop turns.
   */
  public void onProgress(LongConsumer watchdog) {
    ingest.onProgress(watchdog);
  }

  /**
   * Returns at once unless one of the gateway's threads has died.
   *
   * @throws IllegalStateException with the fault as its cause
   */
  public void requireRunning() {
    Throwable fault = crash.get();
    if (fault != null) {
      throw new IllegalStateException("a thread of the gateway died: " + fault, fault);
    }
  }

  /** Stores what has arrived, takes leave of the broker, and stops. */
  @Override
  public void close() throws IOException {
    workers.forEach(worker -> worker.stop(STOP_PATIENCE));
    web.close();
    release();
  }

  private void release() throws IOException {
    if (radio != null) {
      radio.close();
    }
    history.close();
  }
}
