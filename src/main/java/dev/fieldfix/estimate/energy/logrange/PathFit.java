package dev.fieldfix.estimate.energy.logrange;

/**
 * A least-squares power and slope. The three factors are the entries of G = (A'A)⁻¹: times the
 * noise variance they are the fit's covariance.
 *
 * @param squares the sum of squared residuals
 * @param freedom the residuals' degrees of freedom, for a known position
 */
public record PathFit(
    double power,
    double slope,
    double squares,
    double freedom,
    double powerFactor,
    double crossFactor,
    double slopeFactor) {
  /** Returns the unbiased estimate of the noise variance. */
  public double noiseVariance() {
    return squares / freedom;
  }

  /** Returns the fitted level at a log range. */
  public double level(double logRange) {
    return power + slope * logRange;
  }

  /** Returns the variance of the fitted level at a log range, over the noise variance. */
  public double levelFactor(double logRange) {
    return product(1, logRange, 1, logRange);
  }

  /** Returns a'Gb. */
  double product(double a0, double a1, double b0, double b1) {
    return powerFactor * a0 * b0 + crossFactor * (a0 * b1 + a1 * b0) + slopeFactor * a1 * b1;
  }
}
