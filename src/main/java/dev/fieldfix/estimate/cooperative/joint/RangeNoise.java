package dev.fieldfix.estimate.cooperative.joint;

/**
 * The white part of a range's error: a floor and a part that grows with distance, both learnt by
 * stochastic gradient on the likelihood of the innovations.
 */
final class RangeNoise {
  private static final double LEAST_FLOOR_METRES = 0.02;
  private static final double LEAST_GROWTH = 0.001;
  private static final double SETTLED_RATE = 0.015;

  private double floorVariance = 0.01;
  private double growthSquared = LEAST_GROWTH * LEAST_GROWTH;
  private long seen;

  void setTo(RangeNoise other) {
    floorVariance = other.floorVariance;
    growthSquared = other.growthSquared;
    seen = other.seen;
  }

  void restart(double floorMetres, double growth) {
    floorVariance = floorMetres * floorMetres;
    growthSquared = growth * growth;
    seen = 0;
  }

  double variance(double distance) {
    return floorVariance + growthSquared * distance * distance;
  }

  /** Takes an innovation's square over its variance, and the chance that it is no outlier. */
  void learn(double normalised, double innovationVariance, double distance, double sound) {
    double rate = Math.max(SETTLED_RATE, 10.0 / (100 + seen++));
    double push = rate * sound * (Math.min(normalised, 12) - 1) / innovationVariance;
    floorVariance =
        Math.max(
            LEAST_FLOOR_METRES * LEAST_FLOOR_METRES, floorVariance * (1 + push * floorVariance));
    growthSquared =
        Math.max(
            LEAST_GROWTH * LEAST_GROWTH,
            growthSquared * (1 + push * growthSquared * distance * distance));
  }
}
