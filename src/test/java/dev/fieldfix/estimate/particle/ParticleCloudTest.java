package dev.fieldfix.estimate.particle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.testing.Allocation;
import org.junit.jupiter.api.Test;

class ParticleCloudTest {
  private final double[] row = new double[6];

  @Test
  void theFastExponentialsAgreeWithTheLibrarys() {
    for (float cost = 1e-6f; cost < 20; cost *= 1.3f) {
      float[] decayed = {cost + 3};
      float[] saturated = {cost};
      Lanes.decay(decayed, 3);
      Lanes.saturate(saturated, 1);
      assertThat((double) decayed[0]).isCloseTo(Math.exp(-cost), withinPercentage(0.3));
      assertThat((double) saturated[0]).isCloseTo(-Math.expm1(-cost), withinPercentage(0.001));
    }
  }

  @Test
  void movingSpreadsTheCloudAsTheModelSays() {
    for (String name : MotionModel.NAMES) {
      AxisStep step = new AxisStep();
      MotionModel.named(name).step(0.5, step);
      ParticleCloud cloud = new ParticleCloud(20_003, 3, 1);
      cloud.move(2, step, 2);
      cloud.covariances(2, row);
      assertThat(row[2]).as(name).isCloseTo(step.positionVariance, withinPercentage(4));
      assertThat(row[5]).as(name).isCloseTo(step.covariance, within(0.05 * step.covariance + 1e-6));
      assertThat(cloud.mean(2)).isCloseTo(2 * step.inputToPosition, within(0.01));
      assertThat(cloud.mean(5)).isCloseTo(2 * step.inputToVelocity, within(0.02));
    }
  }

  @Test
  void weighingAndResamplingGiveTheKalmanPosteriorEvenInMapCoordinates() {
    for (Resampling method : Resampling.values()) {
      ParticleCloud cloud = new ParticleCloud(20_000, 2, 2);
      cloud.scatter(0, 5_000_000, 0.1);
      cloud.ranged(5_000_000 - 50, 0, 0, 50.1, 0.1);
      cloud.weigh();
      assertThat(cloud.diversity()).isLessThan(0.8);
      cloud.resample(method);
      cloud.covariances(0, row);
      assertThat(cloud.diversity()).isCloseTo(1, within(1e-3));
      assertThat(cloud.mean(0)).isCloseTo(5_000_000.05, within(0.003));
      assertThat(row[0]).isCloseTo(0.005, withinPercentage(5));
    }
  }

  @Test
  void impossibleDataLeavesTheCloudUsable() {
    ParticleCloud cloud = new ParticleCloud(100, 2, 3);
    cloud.missed(0, 0, 0, 1);
    cloud.ranged(0, 0, 0, Double.NaN, 1);
    cloud.weigh();
    cloud.resample(Resampling.SYSTEMATIC);
    assertThat(cloud.mean(0)).isZero();
  }

  @Test
  void bothSidesOfTheBenchmarkTrackTheCircleAndOursAllocatesNothing() {
    ParticleBenchmark ours = new ParticleBenchmark();
    ParticleBenchmark peer = new ParticleBenchmark();
    for (int i = 0; i < 60; i++) {
      assertThat(ours.ours()).isCloseTo(3, within(0.2));
      assertThat(peer.objectPerParticle()).isCloseTo(3, within(0.2));
    }
    assertThat(Allocation.bytes(100, ours::ours)).isZero();
  }
}
