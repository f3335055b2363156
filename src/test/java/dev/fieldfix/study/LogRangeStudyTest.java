package dev.fieldfix.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogRangeStudyTest {
  @Test
  void everyValueIsWithinToleranceAndTheFiguresAreDrawn(@TempDir Path folder) {
    Run run = Run.fieldfix("study", "log-range", "--csv", "--report", folder.resolve("study.html"));
    assertThat(run.err()).contains("66 of 66 values").doesNotContain("warning");
    assertThat(run.status()).isZero();
    assertThat(run.rows())
        .contains(
            Map.of(
                "name",
                "bound unknown path at (50 50)",
                "ours",
                "2.8896",
                "reference",
                "2.8896",
                "paper",
                ""));
    assertThat(folder.resolve("study.html"))
        .content()
        .contains("Figure 2", "Figure 3", "Figure 4", "Figure 5", "Figure 6");
  }

  @Test
  void anUnknownStudyOrNoRunsIsRefused() {
    assertThat(Run.fieldfix("study", "nothing").err()).startsWith("error:").contains("log-range");
    assertThat(Run.fieldfix("study", "log-range", "--runs=0").status()).isEqualTo(2);
  }

  @Test
  void valuesOutsideTheirToleranceAreMisses() {
    Findings findings = new Findings("tolerances");
    findings.exact("last digit", 2.8896, "2.890");
    findings.exact("wrong digit", 2.8889, "2.890");
    findings.sampled("few runs", 1.08, 100, 1, 0.01, 400);
    findings.sampled("many runs", 1.08, 400, 1, 0.01, 400);
    findings.particle("particles", 1.08, 400, 1, 0.01, 400);
    findings.median("not a number", Double.NaN, 1);
    findings.shown("untested, with a comma", 9, 1).paper(2);
    assertThat(findings.misses())
        .extracting(Row::name)
        .containsExactly("wrong digit", "many runs", "not a number");
    assertThat(findings.csv()).endsWith("\"untested, with a comma\",9.0000,1.0000,2.0000\n");
  }

  @Test
  void runsOnManyThreadsDrawWhatTheyWouldOnOne() {
    Trials trials = new Trials(0, 1, System.err);
    List<Long> alone =
        IntStream.range(0, 500).mapToObj(i -> trials.random("draws", i).nextLong()).toList();
    assertThat(trials.repeat("draws", 500, SplittableRandom::nextLong))
        .isEqualTo(alone)
        .doesNotHaveDuplicates();
  }
}
