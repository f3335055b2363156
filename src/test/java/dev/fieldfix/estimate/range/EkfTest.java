package dev.fieldfix.estimate.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EkfTest {
  @ParameterizedTest
  @ValueSource(ints = {6, 7, 25})
  void theKernelEqualsThePlainMatrixForm(int n) {
    var random = new SplittableRandom(n);
    var plain = new TextbookFilter(n);
    var ekf = new Ekf(n + 3);
    for (int i = 0; i < n; i++) {
      ekf.reset(i, 0, 1);
    }
    var step = new AxisStep();
    for (int round = 0; round < 200; round++) {
      MotionModel.named(MotionModel.NAMES.get(round % 5 == 4 ? 2 : 0))
          .step(random.nextDouble(0.3), step);
      plain.setMotion(step);
      ekf.predict(step, 1, 1);
      if (n > Ekf.CORE) {
        plain.f.set(n - 1, n - 1, 0.9);
        plain.q.set(n - 1, n - 1, 0.05);
        ekf.decay(n - 1, 0.9, 0.05);
      }
      plain.predict();
      for (int i = 0; i < n; i++) {
        plain.h.set(
            i, i < 3 || (i >= Ekf.CORE && random.nextBoolean()) ? random.nextGaussian() : 0);
      }
      ekf.project(plain.h.get(0), plain.h.get(1), plain.h.get(2));
      for (int i = Ekf.CORE; i < n; i++) {
        ekf.addTerm(i, plain.h.get(i));
      }
      double innovation = random.nextGaussian();
      plain.update(innovation, 0.04);
      ekf.correct(innovation, ekf.measurementVariance() + 0.04);
    }
    for (int i = 0; i < n; i++) {
      assertThat(ekf.mean(i)).isCloseTo(plain.x.get(i), within(1e-8));
      for (int j = 0; j < n; j++) {
        assertThat(ekf.covariance(i, j)).isCloseTo(plain.p.get(i, j), within(1e-10));
      }
    }
  }
}
