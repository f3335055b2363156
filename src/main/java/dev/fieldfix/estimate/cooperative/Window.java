package dev.fieldfix.estimate.cooperative;

/**
 * The windows that smooth a particle message in PF-BP (Fontanella, Nicoli and Vandendorpe). Each
 * peaks at 1 and is set by its standard deviation, the root of the paper's printed width.
 */
public enum Window {
  TRIANGULAR(Math.sqrt(6)),
  RECTANGULAR(Math.sqrt(3)),
  /** Cut where it falls below {@link #FLOOR}. */
  GAUSSIAN(7.5);

  /** Added to a smoothed message, so that dividing a belief by it is never 0/0. */
  public static final double FLOOR = 1e-12;

  private final double halfWidthSigmas;

  Window(double halfWidthSigmas) {
    this.halfWidthSigmas = halfWidthSigmas;
  }

  /** Returns the distance beyond which the window is 0: half its full width. */
  public double reach(double sigma) {
    return halfWidthSigmas * sigma;
  }

  /** Returns the height at a distance from the centre; in the plane and in 3D it is radial. */
  public double at(double distance, double sigma) {
    double u = Math.abs(distance) / sigma;
    if (!(u < halfWidthSigmas)) {
      return 0;
    }
    if (this == TRIANGULAR) {
      return 1 - u / halfWidthSigmas;
    }
    return this == RECTANGULAR ? 1 : Math.exp(-0.5 * u * u);
  }
}
