package dev.fieldfix.gateway;

import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Status;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Locates a source from the nodes' levels, and shows it only while it is detected. The fit has a
 * thread of its own, since on a large site it takes longer than frames can wait.
 */
final class SourceWatch {
  private static final long STEP_MILLIS = 50;
  private static final long PUBLISH_EVERY_NANOS = 250_000_000;
  private static final int MOST_WAITING = 8192;

  private final BlockingQueue<Level> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
  private final AtomicLong dropped = new AtomicLong();
  private final Locator locator;
  private final Outputs picture;
  private final Clock clock;
  private final Fix fix = new Fix();
  private long nextNanos = Long.MIN_VALUE;
  private boolean heard;
  private boolean shown;

  SourceWatch(Locator locator, Outputs picture, Clock clock) {
    this.locator = locator;
    this.picture = picture;
    this.clock = clock;
  }

  /** Takes a level, from any thread. */
  void offer(Level level) {
    if (!waiting.offer(new Level().setTo(level))) {
      dropped.incrementAndGet();
    }
  }

  void run(Worker worker) {
    while (worker.rest(STEP_MILLIS)) {
      step();
    }
  }

  void step() {
    for (int count = waiting.size(); count > 0; count--) {
      locator.onLevel(waiting.remove());
      heard = true;
    }
    if (!heard) {
      return;
    }
    long nowNanos = clock.nanos();
    locator.tick(nowNanos);
    if (nowNanos >= nextNanos) {
      nextNanos = nowNanos + PUBLISH_EVERY_NANOS;
      publish(nowNanos);
    }
  }

  private void publish(long nowNanos) {
    locator.locate(nowNanos, fix);
    boolean detected = fix.detected && fix.status != Status.LOST;
    if (detected) {
      picture.onFix(fix);
    } else if (shown) {
      picture.onFix(fix.setLost(nowNanos, Fix.SOURCE));
    }
    shown = detected;
  }

  long dropped() {
    return dropped.get();
  }
}
