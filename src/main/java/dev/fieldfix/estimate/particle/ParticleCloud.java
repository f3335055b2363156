package dev.fieldfix.estimate.particle;

import dev.fieldfix.estimate.motion.AxisStep;
import java.util.Arrays;

/**
 * Particles of position and velocity in 2D or 3D. A step moves each axis, notes what was observed,
 * calls {@link #weigh}, reads the moments and resamples. Nothing allocates after construction.
 *
 * <p>Components 0 to 2 are x, y and z, and {@link #VELOCITY} + axis are the velocities. Positions
 * are floats about an origin that follows the cloud, so map coordinates lose no precision.
 */
public final class ParticleCloud {
  /** The component of the velocity along x. */
  public static final int VELOCITY = 3;

  private static final int COMPONENTS = 6;
  private static final float RECENTRE_METRES = 16;

  private final int dimensions;
  private final Dice dice;
  private final double[] origin = new double[COMPONENTS];
  private final float[][] values = new float[COMPONENTS][];
  private final float[] weights;
  private final float[] costs;
  private final float[] ones;
  private final float[] spare;
  private final int[] parents;
  private float[] scratch;

  public ParticleCloud(int count, int dimensions, long seed) {
    this.dimensions = dimensions;
    dice = new Dice(seed);
    for (int component = 0; component < COMPONENTS; component++) {
      values[component] = new float[isFree(component) ? count : 0];
    }
    weights = new float[count];
    costs = new float[count];
    ones = new float[count];
    spare = new float[count];
    scratch = new float[count];
    parents = new int[count + 1];
    Arrays.fill(ones, 1);
    equalise();
  }

  /** Draws a component afresh from a normal law. In 2D, z is just held at its mean. */
  public void scatter(int component, double mean, double sigma) {
    origin[component] = component < VELOCITY ? mean : 0;
    dice.fillNormal(values[component]);
    Lanes.scale(values[component], (float) sigma);
    Lanes.add(values[component], (float) (mean - origin[component]));
    equalise();
  }

  /** Adds to one component a multiple of another's deviation, which correlates the two. */
  public void shear(int component, int by, double factor) {
    Lanes.addScaled(values[component], (float) factor, values[by]);
  }

  /** Moves every particle along one axis, given that axis's measured input or 0. */
  public void move(int axis, AxisStep step, double input) {
    float[] position = values[axis];
    float[] velocity = values[VELOCITY + axis];
    float shift = Math.abs(position[0]) > RECENTRE_METRES ? position[0] : 0;
    origin[axis] += shift + step.inputToPosition * input;
    Lanes.blend(position, 1, (float) step.advance, velocity, -shift);

    // The noise's Cholesky factor, velocity first. A model may have rank 1.
    double kick = Math.sqrt(step.velocityVariance);
    double shared = kick > 0 ? step.covariance / kick : 0;
    double own = step.positionVariance - shared * shared;
    if (kick > 0) {
      dice.fillNormal(scratch);
      Lanes.addScaled(position, (float) shared, scratch);
    }
    float driven = (float) (step.inputToVelocity * input);
    Lanes.blend(velocity, (float) step.persist, (float) kick, kick > 0 ? scratch : ones, driven);
    if (own > 1e-9 * step.positionVariance) {
      dice.fillNormal(scratch);
      Lanes.addScaled(position, (float) Math.sqrt(own), scratch);
    }
  }

  /** Puts particles that lie beyond an axis's limits on them. */
  public void confine(int axis, double low, double high) {
    Lanes.clamp(values[axis], (float) (low - origin[axis]), (float) (high - origin[axis]));
  }

  /** Notes a range with normal noise to the anchor at x, y, z. */
  public void ranged(double x, double y, double z, double metres, double sigmaMetres) {
    squareDistances(x, y, z);
    Lanes.addRangeCosts(
        scratch, (float) metres, (float) (0.5 / (sigmaMetres * sigmaMetres)), costs);
  }

  /** Notes that an anchor was heard, which has the chance exp(−r²/2R²). */
  public void heard(double x, double y, double z, double radiusMetres) {
    squareDistances(x, y, z);
    Lanes.addScaled(costs, (float) (0.5 / (radiusMetres * radiusMetres)), scratch);
  }

  /** Notes that an anchor was not heard. */
  public void missed(double x, double y, double z, double radiusMetres) {
    squareDistances(x, y, z);
    Lanes.saturate(scratch, (float) (0.5 / (radiusMetres * radiusMetres)));
    Lanes.multiply(weights, scratch);
  }

  /** Turns what was noted into weights that sum to 1. Impossible data leaves them equal. */
  public void weigh() {
    Lanes.decay(costs, Lanes.least(costs));
    Lanes.multiply(weights, costs);
    Arrays.fill(costs, 0);
    double total = Lanes.dot(weights, ones);
    if (total >= Float.MIN_NORMAL) {
      Lanes.scale(weights, (float) (1 / total));
    } else {
      equalise();
    }
  }

  public double mean(int component) {
    return origin[component] + Lanes.dot(values[component], weights);
  }

  /** Writes the covariances of one component with itself and each later one, by component. */
  public void covariances(int component, double[] into) {
    Arrays.fill(into, 0);
    if (!isFree(component)) {
      return;
    }
    float mean = (float) Lanes.dot(values[component], weights);
    Lanes.blend(spare, 0, 1, values[component], -mean);
    Lanes.multiply(spare, weights);
    // Zero but for rounding, which would otherwise swamp a small cloud far from the origin.
    double imbalance = Lanes.dot(spare, ones);
    for (int other = component; other < COMPONENTS; other++) {
      if (isFree(other)) {
        into[other] = Lanes.dot(spare, values[other]) - imbalance * values[other][0];
      }
    }
  }

  /** Returns the effective number of particles as a share of all: 1 when weights are equal. */
  public double diversity() {
    return 1 / (Lanes.dot(weights, weights) * weights.length);
  }

  /** Replaces the weighted particles by equally weighted copies. */
  public void resample(Resampling method) {
    method.draw(weights, dice, scratch, parents);
    for (int component = 0; component < COMPONENTS; component++) {
      if (isFree(component)) {
        float[] old = values[component];
        Lanes.gather(old, parents, scratch);
        values[component] = scratch;
        scratch = old;
      }
    }
    equalise();
  }

  private boolean isFree(int component) {
    return component % VELOCITY < dimensions;
  }

  private void equalise() {
    Arrays.fill(weights, 1f / weights.length);
  }

  private void squareDistances(double x, double y, double z) {
    float dz = (float) (z - origin[2]);
    float rest = dimensions == 3 ? 0 : dz * dz;
    Lanes.squares(
        values[0], values[1], (float) (x - origin[0]), (float) (y - origin[1]), rest, scratch);
    if (dimensions == 3) {
      Lanes.addSquares(values[2], dz, scratch);
    }
  }
}
