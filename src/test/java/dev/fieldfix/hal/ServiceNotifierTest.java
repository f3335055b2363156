package dev.fieldfix.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.testing.Allocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceNotifierTest {
  private static final long SECOND = 1_000_000_000;

  @TempDir Path folder;

  private static ServiceNotifier watchedEvery4Seconds(String name) {
    return ServiceNotifier.of(Map.of("NOTIFY_SOCKET", name, "WATCHDOG_USEC", "4000000"));
  }

  @Test
  void saysReadyThenPingsWhenDueThenSaysStopping() {
    for (String name : List.of(folder.resolve("notify").toString(), "@" + UUID.randomUUID())) {
      try (var systemd = new NotifySocket(name)) {
        try (var notifier = watchedEvery4Seconds(name)) {
          notifier.ready();
          for (long now = 0; now < 2 * SECOND; now += SECOND / 10) {
            notifier.progress(now);
          }
        }
        assertThat(systemd.drain())
            .containsExactly("READY=1", "WATCHDOG=1", "WATCHDOG=1", "STOPPING=1");
      }
    }
  }

  @Test
  void pingsNeitherAllocateNorBlockWhenNobodyReadsThem() {
    String name = folder.resolve("notify").toString();
    try (var systemd = new NotifySocket(name);
        var notifier = watchedEvery4Seconds(name)) {
      long[] now = {0};
      assertThat(Allocation.bytes(2000, () -> notifier.progress(now[0] += SECOND))).isZero();
      assertThat(systemd.drain()).contains("WATCHDOG=1");
    }
  }

  @Test
  void leavesAnotherProcessesWatchdogAlone() {
    String name = folder.resolve("notify").toString();
    try (var systemd = new NotifySocket(name);
        var notifier =
            ServiceNotifier.of(
                Map.of("NOTIFY_SOCKET", name, "WATCHDOG_USEC", "1000", "WATCHDOG_PID", "0"))) {
      notifier.progress(SECOND);
      assertThat(systemd.drain()).isEmpty();
    }
  }

  @Test
  void refusesANameThatIsNoSocketAddress() {
    assertThatThrownBy(() -> watchedEvery4Seconds("relative"))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("NOTIFY_SOCKET");
  }
}
