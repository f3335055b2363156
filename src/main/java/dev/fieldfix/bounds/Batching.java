package dev.fieldfix.bounds;

/**
 * The steady state of a planar filter that takes measurements, which arrive one by one, as
 * simultaneous (Fröhle and Wymeersch). It claims too much, and lags behind a moving node.
 *
 * @param intervalSeconds between measurements
 * @param mobility the diffusion of the position along an axis, in m²/s
 * @param variance of one measurement along an axis, in m²
 * @param batch how many measurements make one update
 */
public record Batching(double intervalSeconds, double mobility, double variance, int batch) {
  /** The paper's γ: integrity is lost at this normalised squared error. */
  public static final double INTEGRITY_LIMIT = 10;

  /** Returns the information along an axis that the filter settles at, in 1/m². */
  public double information() {
    double alpha = variance / (mobility * intervalSeconds);
    return batch / (2 * variance) * (1 + Math.sqrt(1 + 4 * alpha / batch / batch));
  }

  /** Returns the position error bound that the filter believes in. It is true for a batch of 1. */
  public double errorBound() {
    return Math.sqrt(2 / information());
  }

  public double gain() {
    return batch / (variance * information());
  }

  /**
   * Returns the normalised squared bias of one update from a correct estimate, at a speed in m/s.
   */
  public double updateBias(double speed) {
    return information() * Math.pow(gain() * meanAgeSeconds() * speed, 2);
  }

  /** Returns the paper's threshold (29) in m/s, at which that bias alone breaks integrity. */
  public double speedLimit() {
    return Math.sqrt(INTEGRITY_LIMIT / updateBias(1));
  }

  /** Returns the speed at which the bias that builds up over many updates does so. */
  public double settledSpeedLimit() {
    return gain() * speedLimit();
  }

  /** Returns the exact mean normalised squared error, for a straight or a diffusing path. */
  public double meanNees(double speed, boolean diffusing) {
    double g = gain();
    double drift = 0;
    for (int l = 0; diffusing && l < batch; l++) {
      drift += mobility * intervalSeconds * Math.pow(1 - g + g * l / batch, 2);
    }
    double random = (drift + g * g * variance / batch) / (g * (2 - g));
    return information() * (2 * random + Math.pow(meanAgeSeconds() * speed, 2));
  }

  /** Returns the speed at which that mean breaks integrity, or 0 if it is broken at rest. */
  public double exactSpeedLimit(boolean diffusing) {
    double room = INTEGRITY_LIMIT - meanNees(0, diffusing);
    return room > 0 ? Math.sqrt(room / information()) / meanAgeSeconds() : 0;
  }

  private double meanAgeSeconds() {
    return (batch - 1) * intervalSeconds / 2;
  }
}
