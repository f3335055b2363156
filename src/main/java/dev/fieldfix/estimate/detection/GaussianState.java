package dev.fieldfix.estimate.detection;

import dev.fieldfix.estimate.motion.AxisStep;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** A normal law of position and velocity. In 2D, z stays as it was set and has no variance. */
public final class GaussianState {
  public final DMatrix3 position = new DMatrix3();
  public final DMatrix3 velocity = new DMatrix3();

  /** The covariance's blocks: position, position by velocity, and velocity. */
  public final DMatrix3x3 pp = new DMatrix3x3();

  final DMatrix3x3 pv = new DMatrix3x3();
  final DMatrix3x3 vv = new DMatrix3x3();
  final int dimensions;

  private final DMatrix3x3 factor = new DMatrix3x3();
  private final DMatrix3x3 gain = new DMatrix3x3();
  private final DMatrix3x3 product = new DMatrix3x3();
  private final DMatrix3 pull = new DMatrix3();
  private final DMatrix3 shift = new DMatrix3();

  public GaussianState(int dimensions) {
    this.dimensions = dimensions;
  }

  /** Makes this a law at rest whose components are independent. */
  public GaussianState set(
      double x, double y, double z, double positionVariance, double velocityVariance) {
    position.setTo(x, y, z);
    velocity.zero();
    pp.zero();
    pv.zero();
    vv.zero();
    addDiagonal(pp, positionVariance, dimensions);
    addDiagonal(vv, velocityVariance, dimensions);
    return this;
  }

  void setTo(GaussianState other) {
    position.setTo(other.position);
    velocity.setTo(other.velocity);
    pp.setTo(other.pp);
    pv.setTo(other.pv);
    vv.setTo(other.vv);
  }

  /** Moves one step on, given the measured input or zeros. */
  public void predict(AxisStep step, DMatrix3 input) {
    for (int axis = 0; axis < dimensions; axis++) {
      double v = velocity.get(axis, 0);
      double u = input.get(axis, 0);
      position.set(axis, 0, position.get(axis, 0) + step.advance * v + step.inputToPosition * u);
      velocity.set(axis, 0, step.persist * v + step.inputToVelocity * u);
    }
    CommonOps_DDF3.transpose(pv, product);
    addScaled(pv, step.advance, vv);
    CommonOps_DDF3.addEquals(product, pv);
    addScaled(pp, step.advance, product);
    CommonOps_DDF3.scale(step.persist, pv);
    CommonOps_DDF3.scale(step.persist * step.persist, vv);
    addDiagonal(pp, step.positionVariance, dimensions);
    addDiagonal(pv, step.covariance, dimensions);
    addDiagonal(vv, step.velocityVariance, dimensions);
  }

  /** Takes one Newton step, given a log likelihood's gradient and curvature at the mean. */
  public void fuse(DMatrix3 score, DMatrix3x3 curvature) {
    solve(score, curvature, pull);
    apply(pull, curvature);
  }

  /** Returns whether the covariance would still be positive definite after such a step. */
  boolean admits(DMatrix3x3 curvature) {
    // The eigenvalues of I + A P are real, so they are positive if its three invariants are.
    DMatrix3x3 m = factor(curvature);
    double minors =
        m.a11 * m.a22
            + m.a11 * m.a33
            + m.a22 * m.a33
            - m.a12 * m.a21
            - m.a13 * m.a31
            - m.a23 * m.a32;
    return CommonOps_DDF3.trace(m) > 0 && minors > 0 && CommonOps_DDF3.det(m) > 0;
  }

  /**
   * Writes λ = (I + A P)⁻¹ g, so that the Newton step of the position is P λ. Unlike the paper's
   * form it never inverts the covariance, which is singular in 2D and for a random walk.
   */
  void solve(DMatrix3 score, DMatrix3x3 curvature, DMatrix3 into) {
    CommonOps_DDF3.invert(factor(curvature), factor);
    CommonOps_DDF3.mult(factor, score, into);
  }

  /** Moves the mean by a λ, and shrinks the covariance by the curvature that was last solved. */
  void apply(DMatrix3 lambda, DMatrix3x3 curvature) {
    CommonOps_DDF3.mult(pp, lambda, shift);
    CommonOps_DDF3.addEquals(position, shift);
    CommonOps_DDF3.mult(lambda, pv, shift);
    CommonOps_DDF3.addEquals(velocity, shift);

    CommonOps_DDF3.mult(factor, curvature, gain);
    CommonOps_DDF3.mult(gain, pv, product);
    CommonOps_DDF3.multAddTransA(-1, pv, product, vv);
    CommonOps_DDF3.multTransA(factor, pv, product);
    pv.setTo(product);
    CommonOps_DDF3.mult(pp, factor, product);
    pp.setTo(product);
    symmetrise(pp);
    symmetrise(vv);
  }

  static void addDiagonal(DMatrix3x3 matrix, double amount, int dimensions) {
    matrix.a11 += amount;
    matrix.a22 += amount;
    matrix.a33 += dimensions == 3 ? amount : 0;
  }

  private DMatrix3x3 factor(DMatrix3x3 curvature) {
    CommonOps_DDF3.mult(curvature, pp, factor);
    addDiagonal(factor, 1, 3);
    return factor;
  }

  private void addScaled(DMatrix3x3 matrix, double scale, DMatrix3x3 other) {
    CommonOps_DDF3.scale(scale, other, gain);
    CommonOps_DDF3.addEquals(matrix, gain);
  }

  private static void symmetrise(DMatrix3x3 m) {
    m.a12 = m.a21 = (m.a12 + m.a21) / 2;
    m.a13 = m.a31 = (m.a13 + m.a31) / 2;
    m.a23 = m.a32 = (m.a23 + m.a32) / 2;
  }
}
