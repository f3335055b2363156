package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fieldfix.io.KeyFile;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.serial.Dwm1001Module;
import dev.fieldfix.sim.serial.UwbScene;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Ports;
import dev.fieldfix.testing.Pty;
import dev.fieldfix.testing.Run;
import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.VisionPositionEstimate;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavState;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar with a real gpsd, MAVLink on a real terminal, and a recording of it all. */
class OutputsIT {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String CONFIG =
      """
      id = "cart"
      height = 1
      origin = [47.397742, 8.545594, 488, 90]
      [nmea]
      udp = "127.0.0.1:%d"
      [mavlink]
      port = "%s"
      [radio]
      link = "udp"
      bind = "127.0.0.1"
      port = %d
      peers = ["127.0.0.1:%d"]
      key_file = "site.key"
      [record]
      folder = "rec"
      """;

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();
  private Socket watcher;
  private BufferedReader reports;

  private final UwbScene scene =
      new UwbScene(System::nanoTime, Body.at(3, 2, 1), 1)
          .anchor(1, Body.at(0, 0, 2))
          .anchor(2, Body.at(8, 0, 2))
          .anchor(3, Body.at(8, 6, 2))
          .anchor(4, Body.at(0, 6, 2));

  @AfterEach
  void stop() throws IOException {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    if (watcher != null) {
      watcher.close();
    }
  }

  @Test
  void gpsdAndAnAutopilotSeeThePositionAndItsLossAndTheRecordingReplaysIt() throws Exception {
    try (var uwb = new Pty(folder.resolve("uwb"));
        var autopilot = new Pty(folder.resolve("autopilot"));
        var peer = new DatagramSocket(0, LOOPBACK)) {
      uwb.attach(new Dwm1001Module(scene, Dwm1001Module.State.STREAMING));
      KeyFile.create(folder.resolve("site.key"));
      String settings =
          CONFIG.formatted(startGpsd(), autopilot.path(), Ports.freeUdp(), peer.getLocalPort());
      Path config = Files.writeString(folder.resolve("node.toml"), settings);
      Process node =
          Jar.command(List.of(), "node", "--config", config, "--uwb=dwm1001:" + uwb.path())
              .redirectOutput(folder.resolve("out").toFile())
              .redirectError(folder.resolve("err").toFile())
              .start();
      processes.add(node);

      for (int i = 0; i < 20; i++) {
        await("TPV", report -> report.path("mode").asInt() == 3);
      }
      checkPlace(await("TPV", report -> report.path("mode").asInt() == 3 && report.has("time")));
      assertThat(await("GST", report -> true).path("major").asDouble()).isBetween(0.005, 0.5);
      uwb.unplug();
      await("TPV", report -> report.path("status").asInt() == 5);
      assertThat(await("TPV", report -> report.path("mode").asInt() == 1).has("lat")).isFalse();
      assertThat(node.isAlive()).isTrue();

      node.destroy();
      assertThat(node.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(node.exitValue()).isZero();
      String printed = Files.readString(folder.resolve("out"));
      checkFrames(autopilot.received(), printed);
      checkRecording(printed);
    }
  }

  /** The site's y axis points east, so 3, 2 is 2 m east and 3 m south. */
  private static void checkPlace(JsonNode report) {
    var path =
        Geodesic.WGS84.Inverse(
            47.397742, 8.545594, report.path("lat").asDouble(), report.path("lon").asDouble());
    assertThat(path.s12 * Math.sin(Math.toRadians(path.azi1))).isCloseTo(2, within(0.3));
    assertThat(path.s12 * Math.cos(Math.toRadians(path.azi1))).isCloseTo(-3, within(0.3));
    assertThat(report.path("altMSL").asDouble()).isCloseTo(489, within(0.01));
  }

  private static void checkFrames(byte[] bytes, String printed) throws IOException {
    var link =
        MavlinkConnection.create(new ByteArrayInputStream(bytes), OutputStream.nullOutputStream());
    List<MavState> states = new ArrayList<>();
    int estimates = 0;
    try {
      while (true) {
        Object message = link.next().getPayload();
        if (message instanceof Heartbeat heartbeat) {
          states.add(heartbeat.systemStatus().entry());
        } else if (message instanceof VisionPositionEstimate estimate) {
          estimates++;
          assertThat(Math.hypot(estimate.x() + 3, estimate.y() - 2)).isLessThan(0.5);
          String time = new StringBuilder("" + estimate.usec()).insert(10, "\\.").toString();
          assertThat(printed).containsPattern(time.replaceAll("000$", "") + "\\d*,cart,.*,ok,");
        }
      }
    } catch (EOFException e) {
      assertThat(estimates).isGreaterThan(5);
      assertThat(states).contains(MavState.MAV_STATE_ACTIVE).endsWith(MavState.MAV_STATE_STANDBY);
    }
  }

  private void checkRecording(String printed) throws IOException {
    Run replay = Run.fieldfix("replay", folder.resolve("rec"));
    assertThat(replay.out()).isEqualTo(printed);
    assertThat(replay.err()).contains("all bit-identical");
    byte[] bytes = Files.readAllBytes(folder.resolve("rec/run-000001-0.ffrec"));
    String key =
        Files.readString(folder.resolve("site.key")).replaceAll("(?s).*([0-9a-f]{64}).*", "$1");
    assertThat(key).hasSize(64);
    assertThat(HexFormat.of().formatHex(bytes)).doesNotContain(key);
    assertThat(new String(bytes, StandardCharsets.ISO_8859_1)).doesNotContain(key, "site.key");
  }

  /** Starts gpsd, which listens on loopback only, and returns the port that it is fed on. */
  private int startGpsd() throws IOException {
    int feed = Ports.freeUdp();
    int port = Ports.freeTcp();
    String gpsd = Files.exists(Path.of("/usr/sbin/gpsd")) ? "/usr/sbin/gpsd" : "gpsd";
    processes.add(
        new ProcessBuilder(gpsd, "-N", "-n", "-b", "-S", "" + port, "udp://127.0.0.1:" + feed)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("gpsd").toFile())
            .start());
    Await.until("gpsd to listen", () -> connect(port));
    watcher.setSoTimeout(60_000);
    watcher
        .getOutputStream()
        .write("?WATCH={\"enable\":true,\"json\":true};".getBytes(StandardCharsets.US_ASCII));
    reports =
        new BufferedReader(new InputStreamReader(watcher.getInputStream(), StandardCharsets.UTF_8));
    return feed;
  }

  private boolean connect(int port) {
    try {
      watcher = new Socket(LOOPBACK, port);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private JsonNode await(String kind, Predicate<JsonNode> wanted) throws IOException {
    var json = new ObjectMapper();
    for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(60); System.nanoTime() < end; ) {
      JsonNode report = json.readTree(reports.readLine());
      if (report.path("class").asText().equals(kind) && wanted.test(report)) {
        return report;
      }
    }
    throw new AssertionError(
        "gpsd gave no such " + kind + "; " + Files.readString(folder.resolve("err")));
  }
}
