package dev.fieldfix.estimate.range;

/**
 * The filter's states for the errors that all anchors share. A range r reads as
 *
 * <pre>(1 + scale) r + offset + bend · ln((r + 0.5 m) / 5 m)</pre>
 *
 * <p>The offset is the tag's antenna delay. The bend is the receiver's bias by signal level: UWB
 * chips read short close up and long far off.
 */
final class Calibration {
  static final int SCALE = Ekf.CORE;
  static final int OFFSET = SCALE + 1;
  static final int BEND = OFFSET + 1;
  static final int END = BEND + 1;

  private static final double KNEE_METRES = 0.5;
  private static final double PIVOT_METRES = 5;
  private static final double SCALE_PRIOR = 0.005 * 0.005;
  private static final double OFFSET_PRIOR = 0.033 * 0.033;

  /** Halfway between a module that corrects the bend and one that does not. */
  private static final double USUAL_BEND = 0.045;

  private static final double BEND_PRIOR = 0.045 * 0.045;

  /** Below this range the offset and the bend can stand in for a scale error, and should. */
  private static final double SCALE_SHOWS_METRES = 20;

  /** The time in which warmth and ageing can undo a calibration. */
  private static final double AGEING_SECONDS = 20_000;

  private final Ekf ekf;
  private double scalePrior;
  private double offsetPrior;

  Calibration(Ekf ekf) {
    this.ekf = ekf;
  }

  static double curve(double metres) {
    return Math.log((Math.max(0, metres) + KNEE_METRES) * (1 / PIVOT_METRES));
  }

  /** Returns to the prior, but for a rough first guess at the scale, which may be 0. */
  void reset(double scale) {
    scalePrior = SCALE_PRIOR + scale * scale;
    offsetPrior = OFFSET_PRIOR;
    ekf.reset(SCALE, scale, SCALE_PRIOR + 0.2 * scale * scale);
    ekf.reset(OFFSET, 0, offsetPrior);
    ekf.reset(BEND, USUAL_BEND, BEND_PRIOR);
  }

  /** Makes room for the estimates to have been misled. */
  void doubt() {
    ekf.diffuse(SCALE, 0.5 * Math.max(0, SCALE_PRIOR - ekf.covariance(SCALE, SCALE)));
    ekf.diffuse(OFFSET, Math.max(0, OFFSET_PRIOR - ekf.covariance(OFFSET, OFFSET)));
    ekf.diffuse(BEND, 0.5 * Math.max(0, BEND_PRIOR - ekf.covariance(BEND, BEND)));
  }

  void setTo(Calibration other) {
    scalePrior = other.scalePrior;
    offsetPrior = other.offsetPrior;
  }

  /** Returns 1 + scale. */
  double stretch() {
    return Math.max(0.5, 1 + ekf.mean(SCALE));
  }

  /** Returns the offset and the bend, given the {@link #curve} of the range. */
  double shift(double curve) {
    return ekf.mean(OFFSET) + ekf.mean(BEND) * curve;
  }

  /** Returns the gradient of the reading in the stretched distance. */
  double slope(double metres) {
    return 1 + ekf.mean(BEND) / (metres + KNEE_METRES);
  }

  /** Lets time pass. */
  void age(double seconds) {
    double aged = Math.min(1, seconds / AGEING_SECONDS);
    age(SCALE, SCALE_PRIOR, aged);
    age(OFFSET, OFFSET_PRIOR, aged);
    age(BEND, BEND_PRIOR, aged);
  }

  /** Follows estimates that leave their priors, at a site where ranges are about this long. */
  void widenPriors(double typicalMetres) {
    double far = typicalMetres * typicalMetres;
    scalePrior =
        widen(
            SCALE, scalePrior, SCALE_PRIOR, far / (far + SCALE_SHOWS_METRES * SCALE_SHOWS_METRES));
    offsetPrior = widen(OFFSET, offsetPrior, OFFSET_PRIOR, 0.87);
  }

  private void age(int state, double prior, double share) {
    ekf.diffuse(state, share * Math.max(0, prior - ekf.covariance(state, state)));
  }

  /**
   * Gives a prior heavy tails: most modules are nearly right, and a few are far off. As the
   * estimate leaves the prior, that prior is widened, by a measurement of zero with negative
   * information.
   */
  private double widen(int state, double prior, double narrowest, double heaviness) {
    double mean = ekf.mean(state);
    double wider =
        Math.min(Math.min(1.3 * prior, 400 * narrowest), narrowest + heaviness * mean * mean);
    double variance = ekf.covariance(state, state);
    if (wider < 1.01 * prior || variance > 1.5 * prior) {
      return prior;
    }
    ekf.project(0, 0, 0);
    ekf.addTerm(state, 1);
    ekf.correct(-mean, variance - 1 / (1 / prior - 1 / wider));
    return wider;
  }
}
