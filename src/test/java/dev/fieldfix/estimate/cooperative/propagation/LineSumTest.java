package dev.fieldfix.estimate.cooperative.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LineSumTest {
  @Test
  void itEqualsThePlainSumOverAnyInterval() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      Cloud cloud = Cloud.drawn(Prior.raisedCosine(5, 20), 200, random);
      Arrays.setAll(cloud.weights, j -> Math.pow(random.nextDouble(), 8));
      cloud.normalise();
      double sigma = random.nextDouble(0.1, 2);
      double centre = random.nextDouble(10, 30);
      double low = random.nextDouble(10, 28);
      double high = low + random.nextDouble(10);
      double plain = 0;
      for (int j = 0; j < cloud.size; j++) {
        double x = cloud.axes[0][j];
        plain +=
            x < low || x > high
                ? 0
                : cloud.weights[j] * Math.exp(-Math.pow((x - centre) / sigma, 2) / 2);
      }
      assertThat(new LineSum(cloud, sigma, 0).at(centre, low, high))
          .isCloseTo(plain, within(3e-5))
          .isNotNegative();
    }
  }
}
