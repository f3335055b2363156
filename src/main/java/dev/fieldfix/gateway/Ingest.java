package dev.fieldfix.gateway;

import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Log;
import dev.fieldfix.radio.RadioCount;
import dev.fieldfix.radio.SiteRadio;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** The gateway's loop: listen to the radio, and age the picture. It waits for no consumer. */
final class Ingest {
  private static final long CHORES_EVERY_NANOS = 250_000_000;
  private static final long STALLED_NANOS = 5_000_000_000L;
  private static final long LONGEST_IDLE_NANOS = 2_000_000;

  /** A link may take a moment to answer after it is opened. */
  private static final long GRACE_NANOS = 3_000_000_000L;

  /** For the map. The radio logs this itself. */
  private static final String WRONG_KEY =
      "frames arrive, but none has this gateway's key; give the nodes the same one";

  private static final List<RadioCount> FRAME_RESULTS =
      List.of(
          RadioCount.ACCEPTED,
          RadioCount.FORGED,
          RadioCount.MALFORMED,
          RadioCount.OTHER_VERSION,
          RadioCount.REPLAYED,
          RadioCount.UNPROVEN,
          RadioCount.CROWDED_OUT);

  private final @Nullable SiteRadio radio;
  private final SitePicture picture;
  private final Clock clock;
  private final Trouble trouble;
  private final long startNanos;
  private long nextChoresNanos = Long.MIN_VALUE;
  private volatile boolean wrongKey;
  private volatile long progressNanos = System.nanoTime();
  private volatile LongConsumer watchdog = nowNanos -> {};

  Ingest(@Nullable SiteRadio radio, SitePicture picture, Clock clock, Log log) {
    this.radio = radio;
    this.picture = picture;
    this.clock = clock;
    trouble = new Trouble(log);
    startNanos = clock.nanos();
  }

  void run(Worker worker) {
    IdleStrategy idle = new BackoffIdleStrategy(0, 0, LONGEST_IDLE_NANOS / 4, LONGEST_IDLE_NANOS);
    while (worker.isRunning()) {
      idle.idle(doWork());
    }
  }

  private int doWork() {
    long nowNanos = clock.nanos();
    int work = radio == null ? 0 : radio.poll(nowNanos);
    if (nowNanos >= nextChoresNanos) {
      nextChoresNanos = nowNanos + CHORES_EVERY_NANOS;
      picture.age();
      if (radio != null && nowNanos - startNanos > GRACE_NANOS) {
        check(radio);
      }
      progressNanos = System.nanoTime();
      watchdog.accept(nowNanos);
    }
    return work;
  }

  private void check(SiteRadio heard) {
    if (heard.link().isWorking()) {
      trouble.clear("the radio works");
    } else {
      trouble.raise("the radio does not work: " + heard.link().describe());
    }
    wrongKey = heard.count(RadioCount.ACCEPTED) == 0 && heard.count(RadioCount.FORGED) >= 10;
  }

  void onProgress(LongConsumer listener) {
    watchdog = listener;
  }

  boolean isAlive() {
    return System.nanoTime() - progressNanos < STALLED_NANOS;
  }

  Optional<String> problem() {
    return wrongKey ? Optional.of(WRONG_KEY) : trouble.current();
  }

  /** Returns the frames received, by what became of them. */
  Map<String, Long> frames() {
    Map<String, Long> frames = new LinkedHashMap<>();
    for (RadioCount result : FRAME_RESULTS) {
      frames.put(result.name().toLowerCase(Locale.ROOT), radio == null ? 0 : radio.count(result));
    }
    return frames;
  }
}
