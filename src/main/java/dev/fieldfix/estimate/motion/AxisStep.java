package dev.fieldfix.estimate.motion;

/**
 * One time step of position p and velocity v along an axis, given a measured input u.
 *
 * <pre>
 * p' = p + advance·v + inputToPosition·u + noise
 * v' =     persist·v + inputToVelocity·u + noise
 * </pre>
 */
public final class AxisStep {
  public double advance;
  public double persist;
  public double inputToPosition;
  public double inputToVelocity;

  /** The covariance of the noise. */
  public double positionVariance;

  public double covariance;
  public double velocityVariance;

  void set(
      double advance,
      double persist,
      double positionVariance,
      double covariance,
      double velocityVariance) {
    this.advance = advance;
    this.persist = persist;
    this.positionVariance = positionVariance;
    this.covariance = covariance;
    this.velocityVariance = velocityVariance;
    inputToPosition = 0;
    inputToVelocity = 0;
  }
}
