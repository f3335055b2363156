package dev.fieldfix.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Run;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** {@link Soak} in a JVM with no collector, and no escape analysis to hide an allocation. */
class SoakIT {
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(90);

  @TempDir Path folder;

  @Test
  void minutesOfFaultsAndChurnLeaveANodeAsItWas() throws Exception {
    List<Map<String, Double>> periods =
        soak("minutes", Soak.Plan.MINUTES, 32, "-XX:TieredStopAtLevel=1");
    Map<String, Double> last = periods.get(periods.size() - 1);
    periods.forEach(SoakIT::assertRightAndHonest);
    assertAlike(periods.get(0), last, 20);
    assertThat(last.get("quietHeap")).isLessThan(50_000);
    assertThat(last.get("heap")).isLessThan(200_000);
  }

  @Test
  @EnabledIfSystemProperty(named = "fieldfix.soak", matches = "true")
  void aDayOfFaultsAndChurnLeavesANodeAsItWas() throws Exception {
    List<Map<String, Double>> hours = soak("day", Soak.Plan.DAY, 96, "-XX:-DoEscapeAnalysis");
    List<Map<String, Double>> afterBlackout = hours.subList(2, hours.size());
    assertRightAndHonest(hours.get(0));
    for (Map<String, Double> hour : afterBlackout) {
      assertRightAndHonest(hour);
      assertAlike(hours.get(0), hour, 5);
      assertThat(hour.get("heap")).isLessThan(200_000);
    }
    // Less than a byte for each second: the JVM itself takes a few when it compiles a method.
    assertThat(afterBlackout.stream().mapToDouble(hour -> hour.get("quietHeap")).sum())
        .isLessThan(50_000);
  }

  private static void assertRightAndHonest(Map<String, Double> period) {
    assertThat(period.get("ok") / period.get("fixes")).isGreaterThan(0.95);
    assertThat(period.get("ownRmse")).isLessThan(0.12);
    assertThat(period.get("ownCoverage")).isGreaterThan(0.9);
    assertThat(period.get("sourceRmse")).isLessThan(2.5);
    assertThat(period.get("sourceCoverage")).isGreaterThan(0.9);
  }

  private static void assertAlike(
      Map<String, Double> first, Map<String, Double> later, int percent) {
    for (String count :
        "ok sourcePlaced peerRanges levels beliefs frames nmea mavlink".split(" ")) {
      assertThat(later.get(count))
          .as(count)
          .isPositive()
          .isCloseTo(first.get(count), withinPercentage(percent));
    }
    assertThat(later.get("ownRmse")).isLessThan(1.2 * first.get("ownRmse"));
    assertThat(later.get("ownCoverage")).isCloseTo(first.get("ownCoverage"), within(0.03));
  }

  /** Runs a plan, checks what holds for the run as a whole, and returns each period's figures. */
  private List<Map<String, Double>> soak(
      String name, Soak.Plan plan, int heapMegabytes, String compiler) throws Exception {
    Path recordings = Files.createDirectory(folder.resolve("recordings"));
    Path out = folder.resolve("out");
    Process child =
        new ProcessBuilder(
                Jar.JAVA,
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:+UseEpsilonGC",
                "-XX:-UseTLAB",
                compiler,
                "-Xms" + heapMegabytes + "m",
                "-Xmx" + heapMegabytes + "m",
                "-Xlog:disable",
                "-cp",
                System.getProperty("java.class.path"),
                Soak.class.getName(),
                name,
                recordings.toString())
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    long mostBytes = 0;
    try {
      long startNanos = System.nanoTime();
      while (!child.waitFor(50, TimeUnit.MILLISECONDS)) {
        assertThat(System.nanoTime() - startNanos).isLessThan(PATIENCE_NANOS);
        // A file may be emptied and another grow during one look, but hardly during two.
        mostBytes = Math.max(mostBytes, Math.min(bytesIn(recordings), bytesIn(recordings)));
      }
    } finally {
      child.destroyForcibly();
    }
    String report = Files.readString(out);
    report.lines().filter(line -> !line.startsWith("warning:")).forEach(System.out::println);
    System.out.println("the recordings took at most " + mostBytes + " bytes");
    assertThat(child.exitValue()).isZero();
    assertThat(report)
        .contains("0 forged or damaged, 0 replayed", " 0 overflowed", "violations: 0")
        .doesNotContain("DW1000 gives no ranges")
        .contains("counters wrapped: true", " 0 to a full or failing one");
    assertThat(Math.max(mostBytes, bytesIn(recordings)))
        .isBetween(plan.capBytes() / 2, plan.capBytes());
    Run replay = Run.fieldfix("replay", recordings, "--out", folder.resolve("fixes.csv"));
    assertThat(replay.err()).contains("the run's start is missing").doesNotContain("damaged");
    assertThat(Files.readString(folder.resolve("fixes.csv"))).contains(",tag,", ",ok");
    List<Map<String, Double>> periods =
        report.lines().filter(line -> line.startsWith("period ")).map(SoakIT::figures).toList();
    assertThat(periods).hasSize(plan.seconds() / plan.period());
    return periods;
  }

  private static long bytesIn(Path recordings) {
    return Arrays.stream(recordings.toFile().listFiles()).mapToLong(File::length).sum();
  }

  private static Map<String, Double> figures(String line) {
    return Arrays.stream(line.split(" "))
        .skip(1)
        .map(pair -> pair.split("="))
        .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1])));
  }
}
