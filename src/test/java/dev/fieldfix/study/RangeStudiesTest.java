package dev.fieldfix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class RangeStudiesTest {
  private static final PrintStream QUIET = new PrintStream(OutputStream.nullOutputStream());

  @Test
  void theMobileSensorsFiltersComeCloseToTheBound() throws IOException {
    Findings findings = reproduced("mobile-sensor", 130, "1", "2", "3", "4", "5");
    assertThat(ours(findings, "ratio to bound EKF")).isCloseTo(1.05, within(0.015));
    assertThat(ours(findings, "ratio to bound SIR 500")).isCloseTo(1.07, within(0.025));
    assertThat(findings.rows())
        .filteredOn(row -> row.name().startsWith("median"))
        .allMatch(row -> Math.abs(row.ours() / row.reference() - 1) < 0.1);
  }

  @Test
  void maximumLikelihoodBeatsThePolarFigureOnALine() throws IOException {
    Findings findings = reproduced("polar-bound", 53, "2a", "2b");
    assertThat(5 * ours(findings, "ML RMSE collinear sigma=1.0"))
        .isLessThan(ours(findings, "GDOP polar collinear sigma=1.0"));
  }

  @Test
  void batchingTenMeasurementsLimitsTheSpeed() throws IOException {
    Findings findings = reproduced("timescales", 74, "1", "2", "3", "4");
    assertThat(ours(findings, "threshold K=10")).isCloseTo(0.734, within(0.0005));
  }

  private static Findings reproduced(String name, int values, String... figures)
      throws IOException {
    Findings findings = Studies.run(name, 0, 1, QUIET);
    assertThat(findings.misses()).extracting(Row::name).isEmpty();
    assertThat(findings.summary()).startsWith(values + " of " + values);
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    findings.page().write(page);
    for (String figure : figures) {
      assertThat(page.toString(StandardCharsets.UTF_8).contains("Figure " + figure + ":"))
          .as(figure)
          .isTrue();
    }
    return findings;
  }

  private static double ours(Findings findings, String name) {
    return findings.rows().stream()
        .filter(row -> row.name().equals(name))
        .findAny()
        .orElseThrow()
        .ours();
  }
}
