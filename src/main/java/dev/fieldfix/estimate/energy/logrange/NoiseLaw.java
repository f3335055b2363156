package dev.fieldfix.estimate.energy.logrange;

/** A symmetric density of noise, in units of its sigma, for the ML criterion. */
public interface NoiseLaw {
  /** Returns minus twice the log density, less its value at zero. */
  double cost(double error);

  /** Returns the cost's derivative over twice the error: the weight in reweighted least squares. */
  double weight(double error);

  /** Returns Student's t, whose tails forgive a wild level. */
  static NoiseLaw student(double freedom) {
    return new NoiseLaw() {
      @Override
      public double cost(double error) {
        return (freedom + 1) * Math.log1p(error * error / freedom);
      }

      @Override
      public double weight(double error) {
        return (freedom + 1) / (freedom + error * error);
      }
    };
  }
}
