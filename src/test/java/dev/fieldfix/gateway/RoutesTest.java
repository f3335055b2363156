package dev.fieldfix.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fieldfix.model.Level;
import dev.fieldfix.testing.Await;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoutesTest {
  private static final String TOKEN = "0123456789abcdef";

  @TempDir Path folder;
  private TestSite site;

  @BeforeEach
  void open() {
    site = new TestSite(folder);
  }

  @AfterEach
  void close() throws Exception {
    site.close();
  }

  private static Socket request(Web web, String route, String host) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(16_384);
    socket.setSoTimeout(60_000);
    socket.connect(new InetSocketAddress(web.address().getHost(), web.address().getPort()));
    socket
        .getOutputStream()
        .write(("GET " + route + " HTTP/1.0\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  private static BufferedReader lines(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
  }

  @Test
  void servesTheLatestFixesTheSiteTheHistoryAndMetrics() throws Exception {
    Files.writeString(folder.resolve("anchors.csv"), "id,x,y\nA1,0,0\nA2,9,0\nA3,0,9\n");
    Web web = site.start("hall", "anchors = 'anchors.csv'\norigin = [47.4, 8.5, 400]");
    String odd = "=SUM(\"a\",1)'--";
    site.walk("tag");
    site.walk(odd);
    Await.until("a history", () -> web.json("/api/history?node=tag").size() > 20);

    JsonNode fix = web.fix("tag");
    assertThat(fix.fieldNames())
        .toIterable()
        .startsWith("time", "node", "x", "y", "z", "vx", "vy", "vz", "cov_xx", "cov_xy", "cov_yy")
        .contains("cov_zz", "status", "lat", "lon", "age", "warnings", "gateway");
    assertThat(fix.get("y").asDouble()).isEqualTo(2);
    assertThat(fix.get("z").isNull()).isTrue();
    assertThat(fix.get("time").asDouble() - System.currentTimeMillis() / 1e3).isBetween(-60.0, 1.0);
    assertThat(web.json("/api/site").get("anchors").findValuesAsText("id")).hasSize(3);
    assertThat(web.json("/healthz").get("status").asText()).isEqualTo("ok");
    assertThat(web.metric("nodes{status=\"ok\"}")).isEqualTo(2);
    assertThat(web.get("/metrics").body().lines()).allMatch(l -> l.matches("(#.* )?fieldfix_.*"));

    assertThat(web.get("/api/history.csv").body())
        .startsWith("time,node,x,y,z,vx,vy,vz,cov_xx,cov_xy,cov_yy,cov_zz,status")
        .contains(",\"'=SUM(\"\"a\"\",1)'--\",");
    JsonNode own = web.json("/api/history?node=" + URLEncoder.encode(odd, UTF_8));
    assertThat(own.findValuesAsText("node")).isNotEmpty().containsOnly(odd);
    assertThat(web.json("/api/history?node=tag&step=1000000&from=-600").size()).isBetween(1, 2);
    assertThat(web.json("/api/history?to=2001-01-01T00:00:00Z")).isEmpty();
    for (String query : List.of("form=1", "from=soon", "from=9&to=1", "step=-1", "format=xml")) {
      var refusal = web.get("/api/history?" + query);
      assertThat(refusal.statusCode()).as(query).isEqualTo(400);
      assertThat(refusal.body()).startsWith("error: ");
    }
  }

  @Test
  void locatesASourceFromTheLevelsOfItsNodesAndDropsItWhenItFallsSilent() throws Exception {
    Web web = site.start("hall", "");
    AtomicBoolean loud = new AtomicBoolean(true);
    Random noise = new Random(1);
    int channel = site.walkers.names.intern("acoustic");
    for (int i = 0; i < 9; i++) {
      Level level = new Level();
      level.channel = channel;
      level.x = i % 3 * 20;
      level.y = i / 3 * 20;
      level.floorDecibels = 30;
      double decibels = 90 - 20 * Math.log10(Math.hypot(level.x - 14, level.y - 27));
      site.walkers.add(
          "ear" + i,
          site.air.join(),
          (radio, now, step) -> {
            level.timeNanos = now;
            level.decibels = (loud.get() ? decibels : 30) + 0.5 * noise.nextGaussian();
            level.bound = loud.get() ? Level.Bound.NONE : Level.Bound.AT_FLOOR;
            radio.onLevel(level);
          });
    }
    Await.until(
        "the source, near where it is",
        () -> {
          JsonNode source = web.fix("source");
          double error =
              Math.hypot(source.path("x").asDouble() - 14, source.path("y").asDouble() - 27);
          return source.path("detected").asBoolean() && error < 1.5;
        });
    loud.set(false);
    Await.until("the source to go", () -> !web.nodes().contains("source"));
  }

  @Test
  void aTokenGuardsEveryRouteButHealth() throws Exception {
    Web web = site.start("hall", "[web]\ntoken = '" + TOKEN + "'");
    String routes =
        "/ /app.js /leaflet.js /floor-plan /api/fixes /api/site /api/history /api/history.csv"
            + " /api/history/span /api/events /metrics /absent /metrics?token=wrong";
    for (String route : routes.split(" ")) {
      assertThat(web.get(route).statusCode()).as(route).isEqualTo(401);
    }
    assertThat(web.get("/healthz").statusCode()).isEqualTo(200);
    assertThat(web.get("/metrics", "Authorization", "Bearer x" + TOKEN).statusCode())
        .isEqualTo(401);
    assertThat(web.get("/metrics", "Authorization", "Bearer " + TOKEN).statusCode()).isEqualTo(200);
    String cookie = web.get("/?token=" + TOKEN).headers().firstValue("Set-Cookie").orElseThrow();
    assertThat(web.get("/api/fixes", "Cookie", cookie.split(";")[0]).body()).isEqualTo("[]");
  }

  @Test
  void withNoTokenItAnswersOnlyToTheNamesOfLoopback() throws Exception {
    Web web = site.start("hall", "");
    try (Socket foreign = request(web, "/api/fixes", "elsewhere.invalid");
        Socket local = request(web, "/api/fixes", "localhost:8080")) {
      assertThat(lines(foreign).readLine()).contains("403");
      assertThat(lines(local).readLine()).contains("200");
    }
  }

  @Test
  void clientsThatNeverReadHoldUpNeitherIngestNorAnotherStream() throws Exception {
    // A thousand anchors with long ids make each second's site event fill a socket's buffers.
    StringBuilder anchors = new StringBuilder("id,x,y\n");
    IntStream.range(0, 1000).forEach(i -> anchors.append("%064d,%d,%d\n".formatted(i, i, i % 7)));
    Files.writeString(folder.resolve("anchors.csv"), anchors);
    Web web = site.start("hall", "anchors = 'anchors.csv'");
    site.walk("tag");
    Await.until("the node", () -> web.nodes().contains("tag"));
    List<Socket> stuck = new ArrayList<>();
    try (Socket reading = request(web, "/api/events", "localhost")) {
      BufferedReader events = lines(reading);
      assertThat(events.readLine()).contains("200");
      while (stuck.size() < EventStreams.MOST_CLIENTS - 1) {
        stuck.add(request(web, "/api/events", "localhost"));
      }
      Await.until("a full house", () -> web.metric("event_streams") == EventStreams.MOST_CLIENTS);
      assertThat(web.get("/api/events").statusCode()).isEqualTo(503);
      List<Integer> steps = new ArrayList<>();
      while (steps.size() < 50) {
        if (events.readLine().equals("event: fixes")) {
          Web.parse(events.readLine().substring("data: ".length()))
              .forEach(fix -> steps.add(Walkers.stepOf(fix.get("x").asDouble())));
        }
      }
      assertThat(steps)
          .isEqualTo(IntStream.range(0, steps.size()).mapToObj(i -> steps.get(0) + i).toList());
    } finally {
      for (Socket socket : stuck) {
        socket.close();
      }
    }
    Await.until("the streams to end", () -> web.metric("event_streams") == 0);
  }
}
