package dev.fieldfix.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Names;
import dev.fieldfix.sim.Air;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Ports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MqttTest {
  @TempDir Path folder;

  private static Set<Double> positions(Stream<JsonNode> fixes) {
    return fixes
        .filter(f -> f.get("x").isNumber())
        .map(f -> f.get("x").asDouble())
        .collect(Collectors.toSet());
  }

  @Test
  void noFixIsMissingAfterTheBrokerAndThenTheGatewayAreRestarted() throws Exception {
    try (var broker = new Mosquitto(folder, "");
        var site = new TestSite(folder)) {
      List<Mosquitto.Heard> before = broker.listen("plant", "fieldfix/hall/fix/+");
      Web first = site.start("hall", broker.table());
      Walkers.Walker tag = site.walk("tag");
      Await.until("live fixes", () -> before.size() > 10);

      broker.stop();
      Await.until("a backlog", () -> first.metric("mqtt_backlog") > 15);
      assertThat(first.json("/healthz").get("status").asText()).isEqualTo("degraded");
      assertThat(site.warnings).anyMatch(line -> line.contains("no connection to the broker"));
      broker.start();
      Await.until("the backlog to go", () -> first.metric("mqtt_backlog") < 3);

      broker.stop();
      Await.until("a second backlog", () -> first.metric("mqtt_backlog") > 15);
      tag.silent = true;
      Await.until(
          "the last fix",
          () -> Walkers.stepOf(first.fix("tag").get("x").asDouble()) == tag.steps - 1);
      site.stopGateways();
      broker.start();
      Web second = site.start("hall", broker.table());
      List<Mosquitto.Heard> after = broker.listen("plant", "fieldfix/hall/fix/+");

      Set<Double> heard = positions(second.json("/api/history").valueStream());
      assertThat(heard).hasSizeGreaterThan(40);
      Await.until(
          "every fix",
          () ->
              positions(
                      Stream.concat(before.stream(), after.stream())
                          .map(m -> Web.parse(m.payload())))
                  .equals(heard));
    }
  }

  @Test
  void twoGatewaysEachShowTheWholeSiteWithNoNodeTwice() throws Exception {
    Files.writeString(folder.resolve("east.csv"), "id,x,y\nE1,50,0\nE2,60,0\nE3,50,9\n");
    try (var broker = new Mosquitto(folder, "");
        var site = new TestSite(folder)) {
      List<Air.Station> air = Stream.generate(site.air::join).limit(5).toList();
      for (int i = 0; i < 4; i++) {
        site.air.connect(air.get(List.of(0, 0, 1, 1).get(i)), air.get(List.of(2, 3, 3, 4).get(i)));
      }
      String merging = broker.table() + "merge = true";
      Web west = site.start("west", merging, air.get(0));
      Web east = site.start("east", "anchors = 'east.csv'\n" + merging, air.get(1));
      site.walkers.add("w", air.get(2));
      site.walkers.add("both", air.get(3));
      site.walkers.add(
          "e/+#",
          air.get(4),
          (radio, now, step) -> {
            radio.onFix(Walkers.counting(now, "e/+#", step));
            int self = Names.keyOf("e/+#");
            radio.onConcern(self, Concern.MIRROR_SIDE, self, Names.NONE, 0);
          });
      Await.until(
          "east's warning", () -> west.fix("e/+#").path("warnings").toString().contains("e/+#"));
      Await.until("a merged history", () -> east.json("/api/history?node=w").size() > 10);

      assertThat(west.nodes()).containsExactly("both", "e/+#", "w").isEqualTo(east.nodes());
      assertThat(west.fix("e/+#").get("gateway").asText()).isEqualTo("east");
      assertThat(west.json("/api/site").get("anchors")).hasSize(3);
      assertThat(broker.retained("fieldfix/east/node/e%2F%2B%23")).contains("\"status\":\"ok\"");
      assertThat(west.json("/api/history?node=both&from=-0.8").findValuesAsText("x"))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void tlsChecksTheBrokerAndTheBrokerChecksThePassword() throws Exception {
    run(
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=broker"
            + " -addext subjectAltName=IP:127.0.0.1 -keyout broker.key -out broker.pem");
    run("mosquitto_passwd -c -b passwords hall s3cret");
    Files.writeString(folder.resolve("password"), "s3cret\n");
    int port = Ports.freeTcp();
    String listener =
        "listener %d 127.0.0.1\ncertfile %2$s/broker.pem\nkeyfile %2$s/broker.key\npassword_file %2$s/passwords"
            .formatted(port, folder);
    String table = "[mqtt]\nurl = 'mqtts://127.0.0.1:" + port + "'\nusername = 'hall'\n";
    String trust = "ca_file = 'broker.pem'\n";
    try (var broker = new Mosquitto(folder, listener);
        var site = new TestSite(folder)) {
      List<Mosquitto.Heard> heard = broker.listen("plant", "fieldfix/+/fix/tag");
      site.start("good", table + trust + "password_file = 'password'");
      site.start("wrong", table + trust + "password = 'guess'");
      site.start("untrusted", table + "password = 's3cret'");
      site.start(
          "misnamed", table.replace("127.0.0.1", "localhost") + trust + "password = 's3cret'");
      site.walk("tag");
      Await.until("fixes and refusals", () -> heard.size() > 3 && site.warnings.size() >= 3);

      assertThat(heard).extracting(Mosquitto.Heard::topic).containsOnly("fieldfix/good/fix/tag");
      assertThat(site.warnings).filteredOn(w -> w.contains("username and password")).hasSize(1);
      assertThat(site.warnings).filteredOn(w -> w.contains("ca_file")).hasSize(2);
      assertThat(site.warnings).noneMatch(w -> w.contains("s3cret") || w.contains("guess"));
      assertThat(broker.retained("fieldfix/good/status")).contains("\"online\":true");
      site.stopGateways();
      assertThat(broker.retained("fieldfix/good/status")).contains("\"online\":false");
    }
  }

  private void run(String command) throws Exception {
    Process process = new ProcessBuilder(command.split(" ")).directory(folder.toFile()).start();
    assertThat(process.waitFor()).as(command).isZero();
  }

  @Test
  void dashboardsOfTheDwm1001GatewayGetItsTopics() throws Exception {
    try (var broker = new Mosquitto(folder, "");
        var site = new TestSite(folder)) {
      List<Mosquitto.Heard> heard = broker.listen("dashboard", "dwm/node/+/uplink/location");
      site.start("hall", "lost_after = 1\n" + broker.table() + "dwm1001 = true");
      Walkers.Walker tag = site.walk("DW4A2F");
      Await.until("a location", () -> !heard.isEmpty());
      assertThat(heard.get(0).topic()).isEqualTo("dwm/node/4a2f/uplink/location");
      assertThat(heard.get(0).payload())
          .matches(
              "\\{\"position\":\\{\"x\":[0-9.]+,\"y\":2.0,\"z\":0.0,\"quality\":80},\"superFrameNumber\":\\d+}");
      assertThat(broker.retained("dwm/node/4a2f/uplink/config")).contains("\"label\":\"DW4A2F\"");
      tag.silent = true;
      String none = "{\"position\":{\"x\":\"NaN\",\"y\":\"NaN\",\"z\":\"NaN\",\"quality\":0}";
      Await.until("the loss", () -> heard.get(heard.size() - 1).payload().startsWith(none));
      Await.until(
          "its absence",
          () -> broker.retained("dwm/node/4a2f/uplink/status").equals("{\"present\":false}"));
    }
  }
}
