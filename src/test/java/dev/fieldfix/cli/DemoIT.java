package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import dev.fieldfix.gateway.MapPage;
import dev.fieldfix.gateway.Web;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Jar;
import java.io.BufferedReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the demo in a new JVM, as a user does. Leaves screenshots in target/screenshots. */
class DemoIT {
  private static final Path SCREENSHOTS = Path.of("target", "screenshots");

  private record Row(String[] cells) {
    String id() {
      return cells[0];
    }

    String uses() {
      return cells[7];
    }

    double number(int column) {
      return Double.parseDouble(cells[column].replace("%", ""));
    }

    double anchors() {
      return number(5);
    }

    double error() {
      return number(1);
    }

    double bound() {
      return number(2);
    }

    double coveragePercent() {
      return number(3);
    }

    String bytes() {
      return cells[4];
    }

    @Override
    public String toString() {
      return String.join(" | ", cells);
    }
  }

  @TempDir static Path folder;
  private static List<Row> nodes;
  private static Row source;
  private static String messages;

  @BeforeAll
  static void runOnce() throws Exception {
    Path err = folder.resolve("err.txt");
    Process demo =
        Jar.command(List.of(), "demo", "--report", folder.resolve("demo.html"))
            .redirectError(err.toFile())
            .start();
    List<Row> rows =
        demo.inputReader().lines().skip(1).map(line -> new Row(line.split(" {2,}"))).toList();
    int status = demo.waitFor();
    messages = Files.readString(err);
    assertThat(status).as(messages).isZero();
    nodes = rows.subList(0, rows.size() - 1);
    source = rows.get(rows.size() - 1);
  }

  private static List<Row> unsurveyed() {
    return nodes.stream().filter(row -> !row.uses().contains("anchor")).toList();
  }

  @Test
  void everyKindOfChipTakesPartAndNothingWarns() {
    assertThat(nodes.toString()).contains("DW1000", "DWM1001", "MCP3208", "ADS1256");
    assertThat(messages).doesNotContain("warning:");
  }

  @Test
  void everyNodeIsNearItsBoundAndHonestThoughManyHearTooFewAnchors() {
    assertThat(unsurveyed()).filteredOn(row -> row.anchors() < 3).hasSizeGreaterThanOrEqualTo(4);
    assertThat(unsurveyed())
        .hasSize(10)
        .allSatisfy(
            row -> {
              assertThat(row.error())
                  .isLessThan(0.16)
                  .isBetween(row.bound() / 3, row.bound() * 2.5);
              assertThat(row.coveragePercent()).isGreaterThanOrEqualTo(85);
            });
  }

  @Test
  void noNodeAllocatesAfterTheWarmUp() {
    assertThat(nodes).hasSize(14).allSatisfy(row -> assertThat(row.bytes()).isEqualTo("0"));
  }

  @Test
  void theVehicleIsTrackedAllTheWayRound() {
    assertThat(source.id()).isEqualTo("source");
    assertThat(source.error()).isLessThan(2.5).isLessThan(1.5 * source.bound());
    assertThat(source.coveragePercent()).isGreaterThanOrEqualTo(85);
    assertThat(messages).contains("for 100% of the time");
  }

  @Test
  void theReportDrawsWithNoErrorAndFitsAPhone() {
    try (var report = new MapPage(folder.resolve("demo.html").toUri())) {
      Page page = report.page();
      assertThat(page.locator("figure canvas").count()).isEqualTo(3);
      assertThat(page.textContent("table")).contains("rover", source.cells()[1]);
      report.screenshot(SCREENSHOTS.resolve("demo-report.png"));
      page.setViewportSize(390, 800);
      page.waitForFunction("document.documentElement.scrollWidth === 390");
      assertThat(report.errors()).isEmpty();
    }
  }

  @Test
  void theLiveMapShowsNodesAndTheSourceMovingAndASignalLeavesNothingBehind(@TempDir Path temporary)
      throws Exception {
    Process demo =
        Jar.command(List.of("-Djava.io.tmpdir=" + temporary), "demo", "--live", "--port=0").start();
    try {
      BufferedReader err = demo.errorReader();
      String line = err.readLine();
      while (!line.startsWith("the map is at ")) {
        line = err.readLine();
      }
      Web web = new Web(URI.create(line.split(" ")[4]));
      try (var map = new MapPage(web.address())) {
        List.of("cart", "rover", "source").forEach(map::awaitMovement);
        map.screenshot(SCREENSHOTS.resolve("demo-live.png"));
        assertThat(map.errors()).isEmpty();
      }
      Await.until("every node", () -> web.nodes().size() == nodes.size() + 1);
      JsonNode vehicle = web.fix("source");
      assertThat(vehicle.path("x").asDouble()).isBetween(5.0, 61.0);
      assertThat(vehicle.path("y").asDouble()).isBetween(5.0, 35.0);

      demo.toHandle().destroy();
      assertThat(demo.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(demo.exitValue()).isZero();
      assertThat(err.lines()).noneMatch(rest -> rest.contains("Exception"));
      assertThat(temporary).isEmptyDirectory();
    } finally {
      demo.destroyForcibly();
    }
  }
}
