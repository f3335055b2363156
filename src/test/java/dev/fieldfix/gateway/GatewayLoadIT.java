package dev.fieldfix.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import dev.fieldfix.testing.Jar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Loads the real gateway, in a 128 MB heap, with real frames on loopback UDP and a real broker. It
 * runs only with {@code -Dload=NODESxHERTZ,...} or {@code -Dload=true}, and stops at the first load
 * that the gateway does not keep up with. {@code load.seconds} and {@code load.ranges} (sent with
 * each fix) change the length and the traffic.
 */
@EnabledIfSystemProperty(named = "load", matches = ".+")
class GatewayLoadIT {
  private static final String LADDER = "1000x10,2000x10,4000x10,4000x20";
  private static final int SECONDS = Integer.getInteger("load.seconds", 30);
  private static final int RANGES = Integer.getInteger("load.ranges", 0);
  private static final int MOST_SECONDS_TO_JOIN = 30;

  /** What is not through this long after the last frame counts as not kept up with. */
  private static final int SECONDS_TO_DRAIN = 2;

  @TempDir Path folder;

  @Test
  void storesAndPublishesEveryFixOfTheFirstLoad() throws Exception {
    String ladder = System.getProperty("load");
    System.out.println(
        "nodes  Hz  sent/s     sent    taken   stored    acked received  cores  RSS MB");
    int passed = 0;
    for (String load : (ladder.equals("true") ? LADDER : ladder).split(",")) {
      String[] numbers = load.split("x");
      Path place = Files.createDirectory(folder.resolve(load));
      if (!keepsUp(place, Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]))) {
        break;
      }
      passed++;
    }
    assertThat(passed).isPositive();
  }

  private static boolean keepsUp(Path place, int nodes, int hertz) throws Exception {
    try (var broker = new Mosquitto(place, "");
        var gateway = new GatewayProcess(place, broker.table())) {
      AtomicLong received = new AtomicLong();
      broker.listen(
          "load", "fieldfix/+/fix/+", MqttQos.AT_MOST_ONCE, m -> received.incrementAndGet());
      List<String> flags =
          List.of("-Xms32m", "-Xmx128m", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + place);
      Web web = gateway.start(Jar.command(flags, "gateway", "--config", gateway.config));
      web.get("/metrics");
      Crowd crowd = new Crowd(nodes, gateway.link, gateway.secret);
      for (int i = 0; i < MOST_SECONDS_TO_JOIN && !crowd.allKnowTheGateway(); i++) {
        crowd.run(1, 0, 0);
      }
      crowd.run(3, 0, 0);

      Duration cpuBefore = cpu(gateway);
      long startNanos = System.nanoTime();
      long sent = crowd.run(SECONDS, hertz, RANGES);
      double seconds = (System.nanoTime() - startNanos) / 1e9;
      double cores = cpu(gateway).minus(cpuBefore).toMillis() / 1e3 / seconds;
      crowd.run(SECONDS_TO_DRAIN, 0, 0);

      long heard = received.get();
      long acked = (long) web.metric("mqtt_published_total");
      long stored = (long) web.metric("history_stored_total");
      long taken = (long) web.metric("fixes_total");
      System.out.printf(
          "%5d %3d %7.0f %8d %8d %8d %8d %8d %6.2f %7d%n",
          nodes,
          hertz,
          sent / seconds,
          sent,
          taken,
          stored,
          acked,
          heard,
          cores,
          peakMegabytes(gateway));
      gateway.log().lines().filter(line -> line.startsWith("warning")).forEach(System.out::println);
      if (taken != sent) {
        web.get("/metrics")
            .body()
            .lines()
            .filter(line -> line.startsWith("fieldfix_radio_frames"))
            .forEach(System.out::println);
      }
      return taken == sent && stored == sent && acked == sent && heard == sent;
    }
  }

  private static Duration cpu(GatewayProcess gateway) {
    return gateway
        .process()
        .info()
        .totalCpuDuration()
        .orElseThrow(() -> new AssertionError(gateway.log()));
  }

  private static long peakMegabytes(GatewayProcess gateway) throws Exception {
    String status = Files.readString(Path.of("/proc/" + gateway.process().pid() + "/status"));
    return Long.parseLong(status.replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024;
  }
}
