package dev.fieldfix.estimate.cooperative;

/**
 * The prior of Fontanella, Nicoli and Vandendorpe along one axis: cos²(πu/2)/Δ for |u| &lt; 1, with
 * u the offset from the centre over the half-width Δ. Nothing here allocates.
 */
public final class RaisedCosine {
  private static final int BISECTIONS = 6;
  private static final int NEWTON_STEPS = 5;

  private RaisedCosine() {}

  public static double density(double offset, double halfWidth) {
    if (!(Math.abs(offset) < halfWidth)) {
      return 0;
    }
    double cosine = Math.cos(Math.PI * offset / (2 * halfWidth));
    return cosine * cosine / halfWidth;
  }

  /** Returns the probability of an offset up to this one. */
  public static double cumulative(double offset, double halfWidth) {
    double u = Math.max(-1, Math.min(1, offset / halfWidth));
    return (1 + u + Math.sin(Math.PI * u) / Math.PI) / 2;
  }

  /** Returns the offset with this cumulative probability; a uniform draw gives a sample. */
  public static double quantile(double probability, double halfWidth) {
    double low = -1;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (cumulative(middle, 1) < probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double u = (low + high) / 2;
    for (int i = 0; i < NEWTON_STEPS; i++) {
      double step = (cumulative(u, 1) - probability) / Math.max(density(u, 1), 1e-12);
      u = Math.max(low, Math.min(high, u - step));
    }
    return u * halfWidth;
  }

  /** Returns the Fisher information, in m⁻². */
  public static double information(double halfWidth) {
    return Math.PI * Math.PI / (halfWidth * halfWidth);
  }

  public static double variance(double halfWidth) {
    return halfWidth * halfWidth * (1.0 / 3 - 2 / (Math.PI * Math.PI));
  }
}
