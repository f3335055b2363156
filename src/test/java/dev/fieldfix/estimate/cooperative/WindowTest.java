package dev.fieldfix.estimate.cooperative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.testing.Allocation;
import org.junit.jupiter.api.Test;

class WindowTest {
  @Test
  void everyWindowPeaksAtOneAndHasTheStatedDeviation() {
    for (Window window : Window.values()) {
      double mass = 0;
      double moment = 0;
      for (double x = -20; x < 20; x += 1e-3) {
        mass += window.at(x, 1.8);
        moment += x * x * window.at(x, 1.8);
      }
      assertThat(window.at(0, 1.8)).isEqualTo(1);
      assertThat(Math.sqrt(moment / mass)).isCloseTo(1.8, within(1e-3));
    }
  }

  @Test
  void thePriorHasThePapersInformationAndSpread() {
    assertThat(RaisedCosine.information(5)).isCloseTo(0.394784, within(5e-7));
    assertThat(Math.sqrt(RaisedCosine.variance(5))).isCloseTo(1.80756, within(5e-6));
  }

  @Test
  void thePriorsQuantileInvertsItsDistribution() {
    for (double p = 0.0001; p < 1; p += 0.0123) {
      assertThat(RaisedCosine.cumulative(RaisedCosine.quantile(p, 5), 5))
          .isCloseTo(p, within(1e-9));
    }
  }

  @Test
  void neitherAllocates() {
    Runnable work = () -> Window.GAUSSIAN.at(RaisedCosine.quantile(0.3, 5), 1);
    assertThat(Allocation.bytes(1000, work)).isZero();
  }
}
