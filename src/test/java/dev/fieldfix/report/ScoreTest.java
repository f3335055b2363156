package dev.fieldfix.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.Fix;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScoreTest {
  @Test
  void gaussianErrorsGiveTheTextbookFigures() {
    Random random = new Random(1);
    Score score = new Score();
    Fix fix = new Fix();
    score.add(fix, 0, 0, 0);
    fix.covXx = fix.covYy = 4;
    fix.covXy = 0;
    for (int i = 0; i < 40_000; i++) {
      fix.x = 2 * random.nextGaussian();
      fix.y = 2 * random.nextGaussian();
      score.add(fix, 0, 0, Double.NaN);
    }
    assertThat(score.rmseMetres()).isCloseTo(Math.sqrt(8), within(0.03));
    assertThat(score.percentile95Metres()).isCloseTo(2 * Math.sqrt(5.991), within(0.06));
    assertThat(score.coverage()).isCloseTo(0.95, within(0.005));
    assertThat(score.summary()).endsWith("40000 fixes; 1 more had no position");
  }

  @Test
  void aTableAlignsNumbersToTheRight() {
    assertThat(new TextTable("node", "error").row("a", 10.5).row("longer", Double.NaN).lines())
        .containsExactly("node     error", "a       10.500", "longer       -");
  }

  @Test
  void aThinnedStreamStaysEvenAndBounded() {
    Thinned<Integer> sample = new Thinned<>(5);
    for (int i = 0; i < 100; i++) {
      int item = i;
      sample.offer(() -> item);
    }
    assertThat(sample.items()).containsExactly(0, 32, 64, 96);
  }
}
