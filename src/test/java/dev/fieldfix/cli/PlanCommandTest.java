package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
  private static final String SQUARE = "0,0 10,0 10,10 0,10";
  private static final String LINE = "10,0 20,0 -15,0";
  private static final String CEILING = "0,0,3 10,0,3 10,10,3 0,10,3";
  private static final String SENSORS = "5,10 35,5 70,12 95,30 88,70 65,95 30,88 8,60 42,40 62,58";

  @TempDir Path folder;

  @Test
  void aPositionGetsTheBoundThePolarScoreAndTheDilution() {
    Run run = plan("10,0 -5,8.660254038 -5,-8.660254038", "--at=0,0 --sigma=1");
    assertThat(run.out()).isEqualTo("x,y,bound,polar_bound,gdop\n0,0,1.15470,1.15295,1.15470\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void onALineOnlyThePolarScoreIsFinite() {
    Run run = plan(LINE, "--at=0,0 --sigma=1");
    assertThat(run.out()).endsWith("0,0,Infinity,13.9459,Infinity\n");
    assertThat(run.warnings()).singleElement().asString().contains("no finite bound");
  }

  @Test
  void heightsGiveABoundIn3dOrOnAPlane() {
    Run run = plan("9,0,0 -9,0,0 0,9,0 0,-9,0 0,0,9 0,0,-9", "--at=0,0,0 --sigma=2");
    assertThat(value(run, "gdop")).isCloseTo(Math.sqrt(1.5), within(1e-5));
    assertThat(value(run, "horizontal_bound")).isCloseTo(2, within(1e-5));
    assertThat(value(plan(CEILING, "--at=5,5 --height=1"), "gdop"))
        .isCloseTo(Math.sqrt(54.0 / 50), within(1e-5));
  }

  @Test
  void theEnergyModelGivesTheLogRangeBound() {
    String options = "--model=energy --exponent=2.5 --sigma=1.30288345 --at=50,50";
    assertThat(value(plan(SENSORS, options), "bound")).isEqualTo(2.88957);
    assertThat(value(plan(SENSORS, options + " --known=power,exponent"), "bound"))
        .isEqualTo(2.76432);
  }

  @Test
  void distantAnchorsCountLessOrNotAtAll() {
    assertThat(value(plan(SQUARE + " 5,90", "--at=5,5 --max-range=8"), "gdop")).isEqualTo(1);
    // Each anchor is heard with the chance 1/e, and silence adds 2 r² odds / R⁴ along an axis.
    double information = 2 / Math.E + 2 * 50 / (Math.E - 1) / 625;
    assertThat(value(plan(SQUARE, "--at=5,5 --sigma=1 --detection-radius=5"), "bound"))
        .isCloseTo(Math.sqrt(2 / information), within(1e-5));
  }

  @Test
  void aRateAndAMobilityGiveThePapersSpeedLimit() {
    // Four ranges of variance 0.05 a round are worth four position measurements of variance 0.1.
    Run run = plan(SQUARE, "--at=5,5 --sigma=0.2236068 --rate=2.5 --mobility=0.1 --batch=10");
    assertThat(value(run, "speed_limit")).isEqualTo(0.734211);
    assertThat(value(run, "settled_speed_limit")).isEqualTo(0.607382);
    assertThat(value(run, "tracking_bound"))
        .isCloseTo(Math.sqrt(0.04 * (Math.sqrt(1 + 4 / (40 * 0.04)) - 1)), within(1e-5));
  }

  @Test
  void anAreaGetsItsMedianWorstAndShareWithinTheTarget() throws IOException {
    Path cells = folder.resolve("cells.csv");
    Run run = plan(SQUARE, "--target=0.102 --out=" + cells);
    double[] bounds =
        Files.readAllLines(cells).stream()
            .skip(1)
            .mapToDouble(l -> Double.parseDouble(l.split(",")[2]))
            .sorted()
            .toArray();
    String[] row = line(run.out(), "bound (m)");
    assertThat(Double.parseDouble(row[2])).isCloseTo(bounds[bounds.length / 2], within(6e-4));
    assertThat(Double.parseDouble(row[3])).isCloseTo(bounds[bounds.length - 1], within(6e-4));
    double share = 100.0 * Arrays.stream(bounds).filter(b -> b <= 0.102).count() / bounds.length;
    assertThat(Double.parseDouble(row[4].replace("%", "")))
        .isBetween(5.0, 95.0)
        .isCloseTo(share, within(0.3));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void mirrorsAreWarnedOfUntilALimitRulesThemOut() {
    assertThat(plan(LINE, "").err()).contains("mirror ambiguity", "on a line");
    assertThat(plan(LINE, "--area=-15,1,20,9").err()).doesNotContain("mirror");
    assertThat(plan(CEILING, "").err()).contains("mirror ambiguity", "one plane");
    assertThat(plan(CEILING, "--height=0:2.5").err()).doesNotContain("mirror");
    assertThat(plan(SENSORS, "--model=energy --sigma=0.3").err()).doesNotContain("mirror");
    String ring = "50,0 30,40 -30,40 -50,0 -30,-40 30,-40";
    assertThat(plan(ring, "--model=energy --at=10,5").err()).contains("near a circle");
    assertThat(plan(ring + " 0,-9", "--model=energy --at=10,5").err()).isEmpty();
  }

  @Test
  void suggestionsMendALineACeilingAndTooFewSensors() {
    Run line = plan(LINE, "--suggest=2");
    assertThat(Math.abs(Double.parseDouble(line(line.out(), "new1")[2]))).isGreaterThan(5);
    assertThat(Double.parseDouble(line(line.out(), "new2")[5])).isLessThan(0.25);
    Run ceiling = plan(CEILING, "--suggest=2");
    assertThat(Double.parseDouble(line(ceiling.out(), "new2")[5]))
        .isLessThan(Double.parseDouble(line(ceiling.out(), "none")[2]));
    Run few = plan("0,0 100,0", "--model=energy --area=0,0,100,100 --suggest=4");
    assertThat(line(few.out(), "none")[1]).isEqualTo("Infinity");
    assertThat(Double.parseDouble(line(few.out(), "new4")[4])).isLessThan(15);
    assertThat(line.err() + ceiling.err()).doesNotContain("even with");
  }

  @Test
  void theReportHoldsHeatMapsBeforeAndAfter() throws IOException {
    Path report = folder.resolve("plan.html");
    assertThat(plan(SQUARE, "--suggest=1 --report=" + report).status()).isZero();
    String page = Files.readString(report);
    assertThat(List.of("\"heat\":[\"bound (m)\"", "Bound with the new anchors", "\"new1\""))
        .allMatch(page::contains);
  }

  @Test
  void badOptionsAreRefusedInOneLine() {
    for (String options :
        List.of(
            "--at=1",
            "--at=a,b",
            "--at=NaN,1",
            "--at=1,2,3",
            "--sigma=0",
            "--sigma=NaN",
            "--model=sonar",
            "--exponent=2",
            "--mobility=1",
            "--rate=1 --batch=0",
            "--suggest=21",
            "--target=-1",
            "--area=1,1,1,1",
            "--model=energy --known=all",
            "--model=energy --height=1")) {
      Run run = plan(SQUARE, options);
      assertThat(run.status()).as(options).isEqualTo(2);
      assertThat(run.err()).as(options).startsWith("error: ").hasLineCount(1);
    }
  }

  private static Run plan(String anchors, String options) {
    String[] places = anchors.split(" ");
    StringBuilder table =
        new StringBuilder(places[0].split(",").length == 3 ? "id,x,y,z\n" : "id,x,y\n");
    for (int i = 0; i < places.length; i++) {
      table.append('A').append(i).append(',').append(places[i]).append('\n');
    }
    return Run.withInput(
        table.toString().getBytes(StandardCharsets.UTF_8),
        Stream.of(("plan --anchors=- " + options).split(" ")).toArray());
  }

  private static double value(Run run, String column) {
    return Double.parseDouble(run.rows().get(0).get(column));
  }

  private static String[] line(String text, String start) {
    return text.lines()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .orElseThrow()
        .split(" +");
  }
}
