package dev.fieldfix.estimate.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.BadInputException;
import org.junit.jupiter.api.Test;

class MotionModelTest {
  private static AxisStep step(MotionModel model, double seconds) {
    AxisStep step = new AxisStep();
    model.step(seconds, step);
    return step;
  }

  @Test
  void theAutoregressiveModelIsThePapersOverOnePeriod() {
    AxisStep s = step(MotionModel.autoregressive(1, 0.9, 4e-6), 1);
    assertThat(
            new double[] {
              s.advance, s.persist, s.positionVariance, s.covariance, s.velocityVariance
            })
        .containsExactly(new double[] {0.9, 0.9, 4e-6, 4e-6, 4e-6}, within(1e-14));
  }

  @Test
  void twoHalfStepsEqualAWholeOne() {
    for (String name : MotionModel.NAMES) {
      AxisStep h = step(MotionModel.named(name), 0.35);
      AxisStep w = step(MotionModel.named(name), 0.7);
      double carried = h.covariance + h.advance * h.velocityVariance;
      assertThat(
              new double[] {
                w.advance,
                w.persist,
                w.positionVariance,
                w.covariance,
                w.velocityVariance,
                w.inputToPosition
              })
          .as(name)
          .containsExactly(
              new double[] {
                h.advance * (1 + h.persist),
                h.persist * h.persist,
                2 * h.positionVariance + h.advance * (h.covariance + carried),
                h.persist * carried + h.covariance,
                h.velocityVariance * (1 + h.persist * h.persist),
                2 * h.inputToPosition + h.advance * h.inputToVelocity
              },
              within(1e-9));
    }
  }

  @Test
  void theNoiseIsACovarianceForAnyStep() {
    for (String name : MotionModel.NAMES) {
      for (double seconds = 1e-9; seconds < 1e5; seconds *= 1.7) {
        AxisStep s = step(MotionModel.named(name), seconds);
        assertThat(s.positionVariance).isNotNegative();
        assertThat(s.positionVariance * s.velocityVariance * (1 + 1e-9))
            .isGreaterThanOrEqualTo(s.covariance * s.covariance);
      }
    }
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    assertThatThrownBy(() -> MotionModel.named("cv"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("constant-velocity");
  }
}
