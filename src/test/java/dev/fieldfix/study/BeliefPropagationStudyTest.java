package dev.fieldfix.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BeliefPropagationStudyTest {
  @Test
  void everyValueIsWithinItsTolerance() {
    Run run = Run.fieldfix("study", "belief-propagation");
    assertThat(run.err()).contains("67 of 67 values");
    assertThat(run.out()).contains("plane, nine nodes, sigma 1.0: ACRB");
    assertThat(run.status()).isZero();
  }

  @Test
  void theReportDrawsThePapersThreeFigures(@TempDir Path folder) throws IOException {
    Path report = folder.resolve("study.html");
    Run.fieldfix("study", "belief-propagation", "--runs=2", "--report", report);
    assertThat(Files.readString(report))
        .contains("figure 3", "figure 4", "figure 5", "uniform prior");
  }
}
