package dev.fieldfix.cli.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.NotifySocket;
import dev.fieldfix.hal.ServiceNotifier;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.testing.Await;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeWatchdogTest {
  private static final long WATCHDOG_NANOS = 1_000_000_000L;

  @TempDir Path folder;
  private final AtomicLong nanos = new AtomicLong();
  private final ReentrantLock wedge = new ReentrantLock(true);
  private final AtomicBoolean goOn = new AtomicBoolean(true);

  @Test
  void thePingsStopWhileTheLoopIsWedgedThoughItsDevicesRunOn() throws Exception {
    String name = folder.resolve("notify").toString();
    Clock clock = nanos::get;
    var plan = NodePlan.of("tag", new Site(4, false), Space.PLANE);
    try (var systemd = new NotifySocket(name);
        var notifier =
            ServiceNotifier.of(Map.of("NOTIFY_SOCKET", name, "WATCHDOG_USEC", "1000000"));
        var assembly = new NodeAssembly(plan, new Names(8), clock, Log.NONE)) {
      assembly.device("ticker", Pace.PROMPT, inputs -> new Ticker()).loop().output(new Gate());
      RunningNode node = assembly.assemble();
      var run =
          new FutureTask<>(
              () -> {
                node.runAsService(notifier, nowNanos -> goOn.get());
                return null;
              });
      new Thread(run, "loop").start();
      try {
        Await.until("a ping", () -> systemd.drain().contains("WATCHDOG=1"));
        wedge.lock();
        try {
          Await.until("the loop to hang in an output", wedge::hasQueuedThreads);
          systemd.drain();
          long untilNanos = nanos.get() + 3 * WATCHDOG_NANOS;
          Await.until("three periods of the watchdog", () -> nanos.get() > untilNanos);
          assertThat(systemd.drain()).isEmpty();
        } finally {
          wedge.unlock();
        }
        Await.until("pings again", () -> systemd.drain().contains("WATCHDOG=1"));
      } finally {
        goOn.set(false);
        run.get(60, TimeUnit.SECONDS);
      }
    }
  }

  private final class Gate implements Outputs {
    @Override
    public void onFix(Fix fix) {
      wedge.lock();
      wedge.unlock();
    }
  }

  /** Time passes only while this is polled. */
  private final class Ticker implements Device {
    @Override
    public int poll(long nowNanos) {
      nanos.addAndGet(WATCHDOG_NANOS / 50);
      return 0;
    }

    @Override
    public boolean isWorking() {
      return true;
    }

    @Override
    public String describe() {
      return "ticker";
    }

    @Override
    public void close() {}
  }
}
