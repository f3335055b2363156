package dev.fieldfix.estimate.detection;

import static dev.fieldfix.estimate.particle.ParticleCloud.VELOCITY;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.particle.ParticleCloud;
import dev.fieldfix.estimate.particle.Resampling;
import org.ejml.data.DMatrix3;

/** The sampling importance resampling particle filter. */
public final class SirFilter implements RangeFilter {
  private final ParticleCloud cloud;
  private final Resampling resampling;
  private final double leastDiversity;
  private final GaussianState moments;
  private final double[] row = new double[2 * VELOCITY];
  private boolean momentsHold;
  private boolean weighed;

  private SirFilter(
      int particles, int dimensions, long seed, Resampling resampling, double leastDiversity) {
    this.resampling = resampling;
    this.leastDiversity = leastDiversity;
    cloud = new ParticleCloud(particles, dimensions, seed);
    moments = new GaussianState(dimensions);
  }

  /** Returns the paper's filter, which resamples by independent draws after every update. */
  public static SirFilter published(int particles, int dimensions, long seed) {
    return new SirFilter(particles, dimensions, seed, Resampling.MULTINOMIAL, Double.MAX_VALUE);
  }

  /**
   * Returns one for ranges that come singly, where resampling after each would thin the cloud out.
   * It resamples systematically, once half of the particles no longer count.
   */
  public static SirFilter sparing(int particles, int dimensions, long seed) {
    return new SirFilter(particles, dimensions, seed, Resampling.SYSTEMATIC, 0.5);
  }

  @Override
  public void start(GaussianState prior) {
    double slope = prior.pp.a12 / prior.pp.a11;
    for (int axis = 0; axis < VELOCITY; axis++) {
      double variance = prior.pp.get(axis, axis) - (axis == 1 ? slope * prior.pp.a12 : 0);
      cloud.scatter(axis, prior.position.get(axis, 0), Math.sqrt(Math.max(0, variance)));
      cloud.scatter(
          VELOCITY + axis, prior.velocity.get(axis, 0), Math.sqrt(prior.vv.get(axis, axis)));
    }
    cloud.shear(1, 0, slope);
    momentsHold = false;
    weighed = false;
  }

  @Override
  public void predict(AxisStep step, DMatrix3 input) {
    // Resampling waits until here, so that an estimate is read from the weighted particles.
    if (weighed && cloud.diversity() < leastDiversity) {
      cloud.resample(resampling);
    }
    weighed = false;
    for (int axis = 0; axis < moments.dimensions; axis++) {
      cloud.move(axis, step, input.get(axis, 0));
    }
    moments.predict(step, input);
  }

  @Override
  public void update(Detections detections) {
    detections.weigh(cloud);
    weighed = true;
    momentsHold = false;
  }

  @Override
  public void confine(int axis, double low, double high) {
    cloud.confine(axis, low, high);
    momentsHold = false;
  }

  @Override
  public GaussianState state() {
    if (!momentsHold) {
      for (int i = 0; i < VELOCITY; i++) {
        moments.position.set(i, 0, cloud.mean(i));
        moments.velocity.set(i, 0, cloud.mean(VELOCITY + i));
        readCovariances(i);
      }
      momentsHold = true;
    }
    return moments;
  }

  private void readCovariances(int axis) {
    cloud.covariances(axis, row);
    for (int other = 0; other < VELOCITY; other++) {
      moments.pv.set(axis, other, row[VELOCITY + other]);
    }
    for (int other = axis; other < VELOCITY; other++) {
      moments.pp.set(axis, other, row[other]);
      moments.pp.set(other, axis, row[other]);
    }
    cloud.covariances(VELOCITY + axis, row);
    for (int other = axis; other < VELOCITY; other++) {
      moments.vv.set(axis, other, row[VELOCITY + other]);
      moments.vv.set(other, axis, row[VELOCITY + other]);
    }
  }
}
