package dev.fieldfix.cli.assembly;

import dev.fieldfix.hal.ServiceNotifier;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Health;
import dev.fieldfix.node.NodeLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A node's loop and its open devices. Either {@link #step} it or {@link #run} it. */
public final class RunningNode {
  private static final long REST_NANOS = 1_000_000;
  private static final long STOP_WAIT_MILLIS = 2000;

  /** How many fruitful polls a buffered device may be ahead of the loop. */
  private static final int MOST_POLLS_AHEAD = 16;

  record Part(String name, Pace pace, Device device) {}

  private final NodeLoop loop;
  private final Clock clock;
  private final Part[] parts;
  private final List<Supplier<String>> summaries;
  private final AtomicLong cycles = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean running;

  RunningNode(NodeLoop loop, Clock clock, List<Part> parts, List<Supplier<String>> summaries) {
    this.loop = loop;
    this.clock = clock;
    this.parts = parts.toArray(Part[]::new);
    this.summaries = summaries;
  }

  public NodeLoop loop() {
    return loop;
  }

  /** Polls each device and then the loop on this thread, and returns how much they did. */
  public int step() {
    int work = 0;
    for (Part part : parts) {
      work += part.device.poll(clock.nanos());
    }
    return work + loop.doWork();
  }

  /**
   * Runs the loop on this thread and each device on one of its own. What a device throws ends the
   * run, and is thrown again here.
   *
   * @param goOn is asked after every cycle, with the time
   */
  void run(LongPredicate goOn) throws InterruptedException {
    Thread loopThread = Thread.currentThread();
    List<Thread> threads = new ArrayList<>();
    running = true;
    try {
      for (Part part : parts) {
        Thread thread = new Thread(() -> serve(part, loopThread), part.name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((unused, e) -> failure.compareAndSet(null, e));
        threads.add(thread);
        thread.start();
      }
      do {
        int work = loop.doWork();
        cycles.incrementAndGet();
        if (work == 0) {
          LockSupport.parkNanos(REST_NANOS);
        }
      } while (failure.get() == null && goOn.test(clock.nanos()));
    } finally {
      running = false;
      for (Thread thread : threads) {
        thread.join(STOP_WAIT_MILLIS);
      }
    }
    loop.doWork();
    rethrow(failure.get());
  }

  /** Runs as {@link #run} does. Only a finished cycle feeds systemd's watchdog. */
  public void runAsService(ServiceNotifier systemd, LongPredicate goOn)
      throws InterruptedException {
    systemd.ready();
    run(
        nowNanos -> {
          systemd.progress(nowNanos);
          return goOn.test(nowNanos);
        });
  }

  /** Returns the counts and the latency so far, a line for each part. Not for use during a run. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>(summaries.stream().map(Supplier::get).toList());
    Health health = loop.health();
    lines.add(
        ("ranges: %d used (%d late), %d rejected (%d invalid, %d unknown, %d outliers,"
                + " %d distrusted), %d dropped (%d too old, %d overflowed); %d resets")
            .formatted(
                health.used,
                health.late,
                health.rejected(),
                health.invalid,
                health.unknown,
                health.outliers,
                health.distrusted,
                health.dropped(),
                health.tooOld,
                health.overflowed,
                health.resets));
    lines.add(
        "latency from range to fix: median %.2f ms, 99%% %.2f ms, 99.9%% %.2f ms; %d missed deadlines"
            .formatted(
                loop.latencyNanos(50) / 1e6,
                loop.latencyNanos(99) / 1e6,
                loop.latencyNanos(99.9) / 1e6,
                health.missedDeadlines));
    return lines;
  }

  private void serve(Part part, Thread loopThread) {
    long cycle = -1;
    int pollsAhead = 0;
    while (running) {
      if (cycle != cycles.get()) {
        cycle = cycles.get();
        pollsAhead = 0;
      }
      boolean waits = part.pace == Pace.BUFFERED && pollsAhead >= MOST_POLLS_AHEAD;
      if (!waits && part.device.poll(clock.nanos()) > 0) {
        pollsAhead++;
        LockSupport.unpark(loopThread);
      } else {
        LockSupport.parkNanos(part.pace.restNanos);
      }
    }
  }

  private static void rethrow(@Nullable Throwable thrown) {
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }
}
