package dev.fieldfix.estimate.range;

/**
 * Learns how hard the node manoeuvres along some axes, as a factor on the motion model's noise.
 *
 * <p>The corrections of a well-tuned filter are white, so their running sum has a known variance. A
 * sum that outgrows it shows a filter that keeps being pushed the same way: it is too stiff.
 */
final class Agility {
  /** The sum's memory, in response times of the filter. */
  private static final double MEMORY = 2;

  private static final double RATE = 0.03;
  private static final double EARLY_RATE = 0.15;
  private static final double BALANCE = 1.5;
  private static final double MOST_RATIO = 9;
  private static final double PULL = 0.0125;

  /** How much of a surprise is passed on at once, before the slow factor has followed. */
  private static final double REFLEX = 0.73;

  private static final double MOST_FACTOR = 1e4;

  private final double usual;
  private final double least;
  private double factor;
  private double ratio;
  private double sumA;
  private double sumB;
  private double sumVariance;

  Agility(double usual, double least) {
    this.usual = usual;
    this.least = least;
    reset();
  }

  void reset() {
    factor = usual;
    ratio = 1;
    sumA = sumB = sumVariance = 0;
  }

  void setTo(Agility other) {
    factor = other.factor;
    ratio = other.ratio;
    sumA = other.sumA;
    sumB = other.sumB;
    sumVariance = other.sumVariance;
  }

  double factor() {
    return ratio > BALANCE ? factor * (1 + REFLEX * (ratio - BALANCE)) : factor;
  }

  /** Takes a correction: two axes' covariances with the measurement, its ν/S and its 1/S. */
  void observe(double crossA, double crossB, double weightedInnovation, double precision) {
    sumA += crossA * weightedInnovation;
    sumB += crossB * weightedInnovation;
    sumVariance += (crossA * crossA + crossB * crossB) * precision;
  }

  /** Lets time pass. {@code youth} falls from 1 to 0 after a start, and speeds the learning. */
  void advance(double seconds, double responseSeconds, double youth) {
    double share = seconds / (seconds + MEMORY * responseSeconds);
    if (!(sumVariance > 1e-30 && share > 0)) {
      return;
    }
    ratio = Math.min(MOST_RATIO, (sumA * sumA + sumB * sumB) / sumVariance);
    // Close to the logarithm of usual / factor, and bounded.
    double pull = 3 * (usual - factor) / (usual + factor);
    double growth = 1 + share * ((RATE + EARLY_RATE * youth) * (ratio - BALANCE) + PULL * pull);
    factor = Math.max(least, Math.min(MOST_FACTOR, factor * growth));
    sumA *= 1 - share;
    sumB *= 1 - share;
    sumVariance *= (1 - share) * (1 - share);
  }
}
