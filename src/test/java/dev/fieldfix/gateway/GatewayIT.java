package dev.fieldfix.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fieldfix.hal.NotifySocket;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Jar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayIT {
  /** The walkers report 20 times a second. */
  private static final int FIXES_A_SECOND = 20;

  @TempDir Path folder;

  /** A killed process leaves its native libraries behind, so they go to the test's folder. */
  private ProcessBuilder command(GatewayProcess gateway) {
    List<String> flags =
        List.of("-Xmx128m", "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder);
    return Jar.command(flags, "gateway", "--config", gateway.config);
  }

  @Test
  void killingItLosesAtMostTheLastSecondAndItsWillSaysSo() throws Exception {
    Path notify = folder.resolve("notify");
    try (var broker = new Mosquitto(folder, "");
        var gateway = new GatewayProcess(folder, broker.table());
        var walkers = new Walkers(gateway.secret);
        var systemd = new NotifySocket(notify.toString())) {
      List<Mosquitto.Heard> published = broker.listen("plant", "fieldfix/hall/fix/tag");
      gateway.start(command(gateway));
      Walkers.Walker tag = walkers.add("tag", gateway.link);
      Await.until("some seconds of fixes", () -> published.size() > 50);
      int last = tag.steps - 1;
      gateway.kill();
      tag.silent = true;
      Await.until("the will", () -> broker.retained("fieldfix/hall/status").contains("false"));

      ProcessBuilder again = command(gateway);
      again
          .environment()
          .putAll(Map.of("NOTIFY_SOCKET", notify.toString(), "WATCHDOG_USEC", "1000000"));
      Web web = gateway.start(again);
      TreeSet<Integer> stored = new TreeSet<>();
      web.json("/api/history").forEach(fix -> stored.add(Walkers.stepOf(fix.get("x").asDouble())));
      assertThat(stored.last()).isGreaterThanOrEqualTo(last - FIXES_A_SECOND);
      assertThat(stored).hasSize(stored.last() - stored.first() + 1);

      List<String> told = new ArrayList<>();
      Await.until("pings", () -> told.addAll(systemd.drain()) && told.size() > 2);
      assertThat(told).startsWith("READY=1", "WATCHDOG=1", "WATCHDOG=1");
      systemd.drain();
      gateway.process().destroy();
      assertThat(gateway.process().waitFor()).as(gateway.log()).isZero();
      assertThat(systemd.drain()).endsWith("STOPPING=1");
      assertThat(gateway.log()).doesNotContain("warning", "error");
    }
  }

  @Test
  void aFullDiskIsReportedWhileServiceGoesOnAndTheHistoryCatchesUp() throws Exception {
    Path store = Files.createDirectory(folder.resolve("store"));
    String mount = "mount -t tmpfs -o size=2m none \"$0\"";
    List<String> isolated = List.of("unshare", "-rm", "sh", "-c");
    assumeTrue(
        shell(String.join(" ", isolated) + " '" + mount + "' " + store) == 0,
        "this system allows no mount namespace");
    try (var gateway = new GatewayProcess(folder, "");
        var walkers = new Walkers(gateway.secret)) {
      ProcessBuilder command = command(gateway);
      command.command().addAll(0, List.of(mount + " && exec \"$@\"", store.toString()));
      command.command().addAll(0, isolated);
      Web web = gateway.start(command);
      Walkers.Walker tag = walkers.add("tag", gateway.link);
      Await.until("a history", () -> web.metric("history_stored_total") > 0);

      Path filler = Path.of("/proc/" + gateway.process().pid() + "/root" + store, "filler");
      assertThat(shell("head -c 3000000 /dev/zero >" + filler)).isNotZero();
      Await.until("a warning", () -> gateway.log().contains("the disk is full"));
      int step = tag.steps;
      Await.until(
          "live fixes", () -> Walkers.stepOf(web.fix("tag").get("x").asDouble()) > step + 10);
      assertThat(web.json("/healthz").get("history").asBoolean()).isFalse();
      assertThat(web.json("/api/site").get("warnings").toString()).contains("the disk is full");

      Files.delete(filler);
      Await.until("recovery", () -> gateway.log().contains("written again; 0 fixes are missing"));
      Set<String> stored = Set.copyOf(web.json("/api/history").findValuesAsText("x"));
      assertThat(stored).contains(Double.toString(step / 8.0));
    }
  }

  private static int shell(String line) throws Exception {
    return new ProcessBuilder("sh", "-c", line).start().waitFor();
  }
}
