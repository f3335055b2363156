package dev.fieldfix.estimate.range;

/**
 * Learns the size of the two random parts of a range's error from the filter's innovations.
 *
 * <p>White noise shows in the difference of an anchor's successive innovations. Multipath and
 * antenna patterns give a drift that lasts about a second, which shows in their running sum.
 */
final class RangeNoise {
  /** The drift's correlation time. */
  static final double DRIFT_SECONDS = 0.95;

  /**
   * Above what good modules show at rest: part of the error in motion is too quick for the drift.
   */
  private static final double LEAST_WHITE = 0.064 * 0.064;

  private static final double WHITE_RATE = 0.017;
  private static final double WHITE_BALANCE = 0.85;
  private static final double FIRST_DRIFT = 0.13 * 0.13;
  private static final double LEAST_DRIFT = 0.0125 * 0.0125;
  private static final double DRIFT_RATE = 0.14;
  private static final double EARLY_DRIFT_RATE = 0.17;
  private static final double DRIFT_BALANCE = 0.97;
  private static final double DRIFT_PULL = 0.0035;
  private static final double OWN_RATE = 0.019;
  private static final double OWN_PULL = 0.009;
  private static final double SUM_SECONDS = 0.76;
  private static final double MOST_RATIO = 6;
  private static final double MOST_VARIANCE = 1e4;

  /** What is learnt of one anchor. */
  private static final class Link {
    double driftFactor = 1;
    double lastInnovation;
    double lastVariance;
    double sum;
    double sumVariance;

    void setTo(Link other) {
      driftFactor = other.driftFactor;
      lastInnovation = other.lastInnovation;
      lastVariance = other.lastVariance;
      sum = other.sum;
      sumVariance = other.sumVariance;
    }
  }

  private static final Link NEW_LINK = new Link();

  private final Link[] links;
  private double white;
  private double drift;
  private double seen;
  private double jitter;
  private long jitters;
  private long samples;

  RangeNoise(int slots) {
    links = new Link[slots];
    for (int slot = 0; slot < slots; slot++) {
      links[slot] = new Link();
    }
    reset(0);
  }

  /** Forgets everything, and starts from an error of at least this variance. */
  void reset(double variance) {
    white = LEAST_WHITE;
    drift = Math.max(FIRST_DRIFT, variance);
    seen = drift;
    jitter = Math.sqrt(Math.max(0.1 * 0.1, variance));
    jitters = 0;
    samples = 0;
  }

  void forget(int slot) {
    links[slot].setTo(NEW_LINK);
  }

  void setTo(RangeNoise other) {
    white = other.white;
    drift = other.drift;
    seen = other.seen;
    jitter = other.jitter;
    jitters = other.jitters;
    samples = other.samples;
    for (int slot = 0; slot < links.length; slot++) {
      links[slot].setTo(other.links[slot]);
    }
  }

  /** Returns how many ranges it has learnt from. */
  long samples() {
    return samples;
  }

  double whiteVariance() {
    return white;
  }

  double driftVariance() {
    return drift;
  }

  double driftVariance(int slot) {
    return Math.max(LEAST_DRIFT, drift * links[slot].driftFactor);
  }

  /** Returns the recent mean square of the residuals that no position explains. */
  double seenVariance() {
    return seen;
  }

  /**
   * Returns the variance of an anchor's median residual, judged by scatter alone and by no model.
   */
  double jitterVariance() {
    return jitter * jitter;
  }

  /** Takes the change of an anchor's residual since its last range, so many seconds before. */
  void learnJitter(double change, double seconds) {
    // A median's steps, with 0.95 sigma the median change. Five quick ranges halve the scatter.
    double wanted = Math.abs(change) * (seconds < 0.15 ? 0.6 : 1.05);
    jitter =
        Math.max(
            0.01, jitter * (1 + (0.02 + 2.0 / (4 + ++jitters)) * (wanted > jitter ? 1 : -0.9)));
  }

  /** Takes an innovation, its variance, and the time since that anchor's last. */
  void learnWhite(int slot, double innovation, double variance, double seconds) {
    Link link = links[slot];
    if (link.lastVariance > 0) {
      double change = innovation - link.lastInnovation;
      double ratio = Math.min(MOST_RATIO, change * change / (variance + link.lastVariance));
      double rate = WHITE_RATE * Math.min(1, 10 * seconds) + 1.0 / (15 + ++samples);
      white =
          Math.max(LEAST_WHITE, white * (1 + rate * white / variance * (ratio - WHITE_BALANCE)));
    }
    link.lastInnovation = innovation;
    link.lastVariance = variance;
  }

  /** Takes an innovation's ν/S and 1/S, from one of {@code anchors} that are heard. */
  void learnDrift(
      int slot,
      double weightedInnovation,
      double precision,
      double seconds,
      int anchors,
      double youth) {
    Link link = links[slot];
    double share = seconds / (seconds + SUM_SECONDS);
    link.sum = link.sum * (1 - share) + weightedInnovation;
    link.sumVariance = link.sumVariance * (1 - share) * (1 - share) + precision;
    double excess = Math.min(MOST_RATIO, link.sum * link.sum / link.sumVariance) - DRIFT_BALANCE;
    double pull = 4 * (FIRST_DRIFT - drift) / (FIRST_DRIFT + drift);
    double growth =
        1
            + share
                / anchors
                * ((DRIFT_RATE + EARLY_DRIFT_RATE * youth) * excess + DRIFT_PULL * pull);
    drift = Math.max(LEAST_DRIFT, Math.min(MOST_VARIANCE, drift * growth));
    link.driftFactor *=
        1
            + share
                * (OWN_RATE * excess
                    - OWN_PULL * Math.min(10, link.driftFactor - 1 / link.driftFactor) / 2);
  }

  /**
   * Takes the mean square of a snapshot's residuals. The innovations teach slowly, and nothing
   * while the gate refuses them, so this mends a level that is wrong by a large factor.
   */
  void reconcile(double meanSquare) {
    seen +=
        (meanSquare < 0.1 * seen ? 0.3 : 0.15)
            * (Math.min(meanSquare, 9 * seen + FIRST_DRIFT) - seen);
    if (seen > 6 * (white + drift) + FIRST_DRIFT) {
      drift = Math.min(MOST_VARIANCE, 2 * drift);
    } else if (drift > 5 * seen + FIRST_DRIFT) {
      drift *= 0.7;
    }
  }
}
