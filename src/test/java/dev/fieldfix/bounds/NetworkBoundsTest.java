package dev.fieldfix.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.estimate.cooperative.propagation.Prior;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class NetworkBoundsTest {
  private static final List<double[]> CORNERS =
      List.of(
          new double[] {0, 0}, new double[] {20, 0}, new double[] {20, 20}, new double[] {0, 20});

  @Test
  void aChainHasItsClosedForm() {
    Deployment line = Deployment.line(40, 7, 6);
    for (int k = 1; k <= 7; k++) {
      assertThat(new NetworkBounds(line).crb(line.planned(), 1).metres(k - 1))
          .isCloseTo(Math.sqrt(k * (8 - k) / 16.0), within(1e-9));
    }
  }

  @Test
  void aNodeAmidFourAnchorsHasItsClosedFormAndOneOutOfReachHasNoBound() {
    var bounds =
        new NetworkBounds(new Deployment(CORNERS, List.<double[]>of(new double[] {10, 10}), 1, 15));
    assertThat(bounds.crb(List.<double[]>of(new double[] {10, 10}), 0.2).metres())
        .isCloseTo(0.2 / Math.sqrt(2), within(1e-9));
    assertThat(bounds.crb(List.<double[]>of(new double[] {1, 2}), 0.2).isFinite()).isFalse();
  }

  @Test
  void inThePlaneALinksMeanInformationEqualsThatOfDraws() {
    var random = new SplittableRandom(1);
    for (double[] apart : List.of(new double[] {3, 1}, new double[] {-9, 4}, new double[] {8, 7})) {
      double[] drawn = new double[4];
      for (int n = 0; n < 20_000; n++) {
        double[] a = Prior.raisedCosine(3, apart).sample(random);
        double[] b = Prior.raisedCosine(3, 0, 0).sample(random);
        double[] d = {a[0] - b[0], a[1] - b[1]};
        double squared = d[0] * d[0] + d[1] * d[1];
        for (int i = 0; i < 4 && squared <= 100; i++) {
          drawn[i] += d[i / 2] * d[i % 2] / squared / 20_000;
        }
      }
      DMatrixRMaj integrated = LinkExpectation.of(apart, false, 3, 10);
      assertThat(integrated.data).containsExactly(drawn, within(0.012));
    }
  }

  @Test
  void inThePlaneTheBoundsKeepTheirOrder() {
    List<double[]> planned =
        List.of(
            new double[] {6, 6}, new double[] {14, 6}, new double[] {14, 14}, new double[] {6, 14});
    var bounds = new NetworkBounds(new Deployment(CORNERS, planned, 2, 16));
    double acrb = bounds.acrb(1, 2000, new SplittableRandom(1)).bound().metres();
    assertThat(bounds.bcrb(1).metres()).isLessThan(bounds.mcrb(1).metres());
    assertThat(bounds.mcrb(1).metres()).isBetween(0.8 * acrb, acrb);
  }
}
