package dev.fieldfix.estimate.motion;

/**
 * Hansen, Rasmussen and Lundbye-Christensen's model, v ← α v + w and then x ← x + T v. Its sums
 * over n periods have closed forms, which also serve for a fraction of a period.
 */
record Autoregressive(double periodSeconds, double alpha, double variance) implements MotionModel {
  Autoregressive {
    if (!(periodSeconds > 0 && alpha > 0 && alpha < 1)) {
      throw new IllegalArgumentException("the period must be positive, and alpha between 0 and 1");
    }
  }

  @Override
  public void step(double seconds, AxisStep into) {
    double n = seconds / periodSeconds;
    double lost = -Math.expm1(n * Math.log(alpha));
    double sum = lost / (1 - alpha);
    double sumOfSquares = lost * (2 - lost) / (1 - alpha * alpha);
    double reach = periodSeconds / (1 - alpha);
    double vv = variance * sumOfSquares;
    double pv = variance * reach * (sum - alpha * sumOfSquares);
    double pp = variance * reach * reach * (n - 2 * alpha * sum + alpha * alpha * sumOfSquares);
    // Below one period the closed forms alone would not be a covariance.
    pp = vv > 0 ? Math.max(pp, pv * pv / vv) : 0;
    into.set(periodSeconds * alpha * sum, 1 - lost, pp, pv, vv);
  }
}
