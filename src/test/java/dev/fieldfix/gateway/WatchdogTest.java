package dev.fieldfix.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.NotifySocket;
import dev.fieldfix.hal.ServiceNotifier;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.testing.Await;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchdogTest {
  @TempDir Path folder;

  @Test
  void thePingsStopWhileTheLoopIsWedgedThoughTheWebStillAnswers() throws Exception {
    String name = folder.resolve("notify").toString();
    ReentrantLock wedge = new ReentrantLock(true);
    try (var systemd = new NotifySocket(name);
        var notifier =
            ServiceNotifier.of(Map.of("NOTIFY_SOCKET", name, "WATCHDOG_USEC", "400000"));
        var site = new TestSite(folder)) {
      Web web = site.start("hall", "", waitingFor(wedge, site.air.join()));
      site.newest().onProgress(notifier::progress);
      Await.until("a ping", () -> systemd.drain().contains("WATCHDOG=1"));
      wedge.lock();
      try {
        Await.until("the loop to hang in its link", wedge::hasQueuedThreads);
        systemd.drain();
        Await.until("health to say so", () -> web.get("/healthz").statusCode() == 503);
        assertThat(systemd.drain()).isEmpty();
      } finally {
        wedge.unlock();
      }
      Await.until("pings again", () -> systemd.drain().contains("WATCHDOG=1"));
    }
  }

  private static RadioLink waitingFor(ReentrantLock wedge, RadioLink link) {
    return (RadioLink)
        Proxy.newProxyInstance(
            RadioLink.class.getClassLoader(),
            new Class<?>[] {RadioLink.class},
            (proxy, method, arguments) -> {
              wedge.lock();
              wedge.unlock();
              return method.invoke(link, arguments);
            });
  }
}
