package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.io.CalibrationFile;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.testing.Allocation;
import dev.fieldfix.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateTest {
  private static final Path SAMPLE = Path.of("src/test/resources/formats/calibration-v1.toml");
  private static final double[][] PLACES = {
    {0, 0}, {12, 0}, {12, 9}, {0, 9}, {5, 3}, {8, 14}, {-4, 4}
  };
  private static final double[] DELAYS = {0.31, -0.12, 0.05, 0.22, -0.27, 0.4, 0};

  @TempDir Path folder;
  private double strayShare = 0.03;

  @Test
  void threeNodesGiveTheirDelaysDespiteStrayRanges() throws IOException {
    Run run = calibrate(3, (i, j) -> 0.0);
    assertThat(run.status()).isZero();
    assertThat(run.warnings()).isEmpty();
    assertThat(run.err()).contains("no pair is spare");
    assertDelays(3, 0.02);
  }

  @Test
  void theLogsOfSeveralNodesAreFittedTogether() throws IOException {
    Path first = Files.move(ranges(3, (i, j) -> i == 0 ? 0 : Double.NaN), folder.resolve("n0.csv"));
    Path second = ranges(3, (i, j) -> i == 1 ? 0 : Double.NaN);
    Run.fieldfix("calibrate", "--anchors", anchors(3), "--ranges", first, second, "--out", out());
    assertDelays(3, 0.02);
  }

  @Test
  void aNodePrintsARangeLogOnRequest() {
    Run run = Run.fieldfix("node", "--board=simulated", "--print-ranges", "--duration=2");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).startsWith("time,from,to,range,rx_power,fp_power\n");
    assertThat(run.rows()).isNotEmpty().allMatch(row -> Double.parseDouble(row.get("range")) > 0);
  }

  @Test
  void blockedPairsAreNamedAndLeftOut() throws IOException {
    Run run = calibrate(7, (i, j) -> (i == 0 && j == 2) || (i == 3 && j == 5) ? 0.8 : 0);
    assertThat(run.warnings()).hasSize(2);
    assertThat(run.err()).contains("N0 and N2", "N3 and N5");
    assertDelays(7, 0.015);
  }

  @Test
  void amongFourNodesABlockedPairWidensTheUncertaintyAndIsBlamedOnNobody() throws IOException {
    Run run = calibrate(4, (i, j) -> i == 0 && j == 2 ? 0.8 : 0);
    assertThat(run.warnings()).singleElement().asString().contains("pairs disagree");
    assertThat(Files.readString(out())).containsPattern("sigma = 0\\.[12]");
  }

  @Test
  void aTagAmongAnchorsThatDoNotRangeToEachOtherIsRefused() throws IOException {
    Run run = calibrate(5, (i, j) -> j == 4 ? 0 : Double.NaN);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("only sums of the delays", "three nodes");
    assertThat(out()).doesNotExist();
  }

  @Test
  void refittingKeepsTheOtherEntriesAndAFileOfAnotherKindIsNotReplaced() throws IOException {
    Files.copy(SAMPLE, out());
    assertThat(calibrate(3, (i, j) -> 0.0).status()).isZero();
    assertThat(Files.readString(out())).contains("\"A1\"", "\"N2\"", "\"acoustic\"");
    Files.writeString(out(), "id = \"tag\"\n");
    assertThat(calibrate(3, (i, j) -> 0.0).status()).isEqualTo(2);
    assertThat(out()).hasContent("id = \"tag\"");
  }

  @Test
  void trackCorrectsItsRangesByTheFile() throws IOException {
    Path truth = Files.writeString(folder.resolve("truth.csv"), "time,node,x,y\n0,N4,5,3\n");
    Path anchors = anchors(4);
    Path all = ranges(5, (i, j) -> 0.0);
    Run.fieldfix(
        "calibrate", "--anchors", anchors, "--ranges", all, "--truth", truth, "--out", out());
    assertDelays(5, 0.02);
    strayShare = 0;
    Path own = ranges(5, (i, j) -> j == 4 ? 0 : Double.NaN);
    Run raw = Run.fieldfix("track", "--anchors", anchors, "--ranges", own);
    Run corrected =
        Run.fieldfix("track", "--anchors", anchors, "--ranges", own, "--calibration", out());
    assertThat(corrected.status()).as(corrected.err()).isZero();
    assertThat(meanError(corrected)).isLessThan(0.06).isLessThan(meanError(raw) / 2);
  }

  @Test
  void theVersionOneSampleCorrectsCopiesWithoutAllocatingAndLeavesFailureMarkers() {
    double[] seen = new double[2];
    Inputs inputs =
        CalibrationFile.read(SAMPLE)
            .calibration()
            .decorate(
                new Inputs() {
                  @Override
                  public void onRange(Range range) {
                    seen[0] = range.metres;
                  }

                  @Override
                  public void onLevel(Level level) {
                    seen[1] = level.decibels;
                  }
                });
    var range = new Range().set(0, Names.keyOf("tag"), Names.keyOf("A1"), 10);
    var level = new Level();
    level.node = Names.keyOf("A1");
    level.channel = Names.keyOf("acoustic");
    level.decibels = 60;
    Runnable both =
        () -> {
          inputs.onRange(range);
          inputs.onLevel(level);
        };
    assertThat(Allocation.bytes(100, both)).isZero();
    assertThat(seen).containsExactly(new double[] {9.85, 57.5}, within(1e-9));
    range.metres = -1;
    both.run();
    assertThat(seen[0]).isEqualTo(-1);
  }

  @Test
  void gainsJoinTheDelaysInOneFile() throws IOException {
    calibrate(5, (i, j) -> 0.0);
    double[] gains = {0, 3, -2, 1, -4};
    var levels = new StringBuilder("time,node,channel,level\n");
    var truth = new StringBuilder("time,x,y\n");
    for (int t = 0; t < 20; t++) {
      truth.append(t + "," + (1 + t * 0.5) + ",6\n");
      for (int i = 0; i < gains.length; i++) {
        double metres = Math.hypot(PLACES[i][0] - 1 - t * 0.5, PLACES[i][1] - 6);
        levels.append(
            t + ",N" + i + ",acoustic," + (90 + gains[i] - 20 * Math.log10(metres)) + "\n");
      }
    }
    Run run =
        Run.fieldfix(
            "calibrate",
            "--anchors",
            anchors(5),
            "--levels",
            Files.writeString(folder.resolve("levels.csv"), levels),
            "--truth",
            Files.writeString(folder.resolve("source.csv"), truth),
            "--out",
            out());
    assertThat(run.status()).as(run.err()).isZero();
    var level = new Level();
    level.node = Names.keyOf("N1");
    level.channel = Names.keyOf("acoustic");
    assertThat(CalibrationFile.read(out()).calibration().apply(level).decibels)
        .isCloseTo(-3, within(0.01));
    assertDelays(5, 0.02);
  }

  @Test
  void anIdWithQuotesSurvivesTheFile() throws IOException {
    var file = new CalibrationFile();
    file.putDelay("a\"\\é\n[[gain]]", 0.5, 0.01);
    Files.writeString(out(), file.text());
    assertThat(delay("a\"\\é\n[[gain]]")).isEqualTo(0.5);
  }

  private static double meanError(Run run) {
    return run.rows().stream()
        .skip(50)
        .mapToDouble(
            row ->
                Math.hypot(
                    Double.parseDouble(row.get("x")) - 5, Double.parseDouble(row.get("y")) - 3))
        .average()
        .orElseThrow();
  }

  private void assertDelays(int nodes, double tolerance) {
    for (int i = 0; i < nodes; i++) {
      assertThat(delay("N" + i)).isCloseTo(DELAYS[i], within(tolerance));
    }
  }

  private double delay(String node) {
    Range range = new Range().set(0, Names.keyOf(node), Names.keyOf("nobody"), 10);
    return 10 - CalibrationFile.read(out()).calibration().apply(range).metres;
  }

  private Path out() {
    return folder.resolve("calibration.toml");
  }

  private Run calibrate(int nodes, BiFunction<Integer, Integer, Double> extra) throws IOException {
    return Run.fieldfix(
        "calibrate", "--anchors", anchors(nodes), "--ranges", ranges(nodes, extra), "--out", out());
  }

  private Path anchors(int nodes) throws IOException {
    var text = new StringBuilder("id,x,y\n");
    for (int i = 0; i < nodes; i++) {
      text.append("N" + i + "," + PLACES[i][0] + "," + PLACES[i][1] + "\n");
    }
    return Files.writeString(folder.resolve("anchors.csv"), text);
  }

  /** Writes 5 cm of noise and some gross errors. An extra length of NaN leaves a pair out. */
  private Path ranges(int nodes, BiFunction<Integer, Integer, Double> extra) throws IOException {
    var random = new Random(5);
    var text = new StringBuilder("time,from,to,range\n");
    for (int round = 0; round < 200; round++) {
      for (int j = 0; j < nodes; j++) {
        for (int i = 0; i < j; i++) {
          double metres = Math.hypot(PLACES[i][0] - PLACES[j][0], PLACES[i][1] - PLACES[j][1]);
          metres += DELAYS[i] + DELAYS[j] + extra.apply(i, j) + 0.05 * random.nextGaussian();
          metres += random.nextDouble() < strayShare ? 20 : 0;
          text.append(
              Double.isNaN(metres) ? "" : round / 10.0 + ",N" + i + ",N" + j + "," + metres + "\n");
        }
      }
    }
    return Files.writeString(folder.resolve("ranges.csv"), text);
  }
}
