package dev.fieldfix.estimate.cooperative.onboard;

/**
 * A link whose ends may move: Kalman filters of the distance and its rate at several levels of
 * process noise, weighted by how well each has lately predicted. Each range is fused once, at its
 * own time.
 */
final class MovingLink extends Link {
  /** Densities of the relative acceleration, in m²/s³: standing, rolling, walking, darting. */
  private static final double[] DENSITIES = {1e-4, 0.02, 0.4, 8};

  private static final double FIRST_NOISE = 0.01;
  private static final double LEAST_NOISE = 4e-4;
  private static final double FIRST_RATE_VARIANCE = 2;
  private static final double OUTLIER_SIGMAS = 4.5;
  private static final int OUTLIERS_BEFORE_RESTART = 3;

  /** The share of its log likelihood that a filter keeps from one range to the next. */
  private static final double MEMORY = 0.9;

  /** A filter's lowest score, so that it can come back within a few ranges. */
  private static final double LEAST_SCORE = -8;

  private static final double SHORTEST_LIFE_SECONDS = 1.5;
  private static final double LONGEST_LIFE_SECONDS = 30;

  private final Filter[] bank = new Filter[DENSITIES.length];
  private long latestNanos;
  private int fused;
  private int outliers;
  private double noise;
  private double intervalSeconds;

  MovingLink() {
    for (int i = 0; i < bank.length; i++) {
      bank[i] = new Filter(DENSITIES[i]);
    }
  }

  @Override
  void clear() {
    fused = 0;
    noise = FIRST_NOISE;
    intervalSeconds = 0;
  }

  @Override
  boolean add(long timeNanos, double rangeMetres, double sigmaMetres) {
    double seconds = (timeNanos - latestNanos) * 1e-9;
    double r = sigmaMetres > 0 ? Math.max(noise, sigmaMetres * sigmaMetres) : noise;
    if (fused == 0 || Math.abs(seconds) > LONGEST_LIFE_SECONDS) {
      restart(timeNanos, rangeMetres, r);
      return true;
    }
    blend(seconds);
    double surprise = square(rangeMetres - metres) / (variance + r);
    noise =
        Math.max(LEAST_NOISE, noise * (1 + (Math.min(surprise, 6) - 1) / Math.min(fused + 6, 40)));
    if (surprise > square(OUTLIER_SIGMAS)) {
      if (++outliers >= OUTLIERS_BEFORE_RESTART) {
        restart(timeNanos, rangeMetres, r);
      }
      return false;
    }
    double best = Double.NEGATIVE_INFINITY;
    for (Filter filter : bank) {
      filter.fuse(seconds, rangeMetres, r);
      best = Math.max(best, filter.score);
    }
    for (Filter filter : bank) {
      filter.score = Math.max(LEAST_SCORE, filter.score - best);
      filter.weight = Math.exp(filter.score);
    }
    intervalSeconds = Math.max(seconds, 0.8 * intervalSeconds);
    latestNanos = Math.max(latestNanos, timeNanos);
    fused = Math.min(fused + 1, 1000);
    outliers = 0;
    return true;
  }

  @Override
  boolean advance(long timeNanos) {
    double seconds = (timeNanos - latestNanos) * 1e-9;
    double life = Math.max(SHORTEST_LIFE_SECONDS, 2.5 * intervalSeconds);
    if (fused == 0 || seconds > Math.min(life, LONGEST_LIFE_SECONDS)) {
      return false;
    }
    blend(seconds);
    return true;
  }

  private void restart(long timeNanos, double rangeMetres, double r) {
    for (int i = 0; i < bank.length; i++) {
      Filter filter = bank[i];
      filter.distance = rangeMetres;
      filter.rate = 0;
      filter.dd = r;
      filter.dr = 0;
      filter.rr = Math.min(FIRST_RATE_VARIANCE * (1 + filter.density), 30 * filter.density);
      filter.score = -0.5 * i;
      filter.weight = Math.exp(filter.score);
    }
    latestNanos = timeNanos;
    fused = 1;
    outliers = 0;
  }

  /** Matches the moments of the filters' predictions. */
  private void blend(double seconds) {
    double total = 0;
    metres = metresPerSecond = variance = rateVariance = 0;
    for (Filter filter : bank) {
      total += filter.weight;
      metres += filter.weight * (filter.distance + seconds * filter.rate);
      metresPerSecond += filter.weight * filter.rate;
    }
    metres /= total;
    metresPerSecond /= total;
    for (Filter filter : bank) {
      double share = filter.weight / total;
      double apart = filter.distance + seconds * filter.rate - metres;
      variance += share * (filter.varianceAfter(seconds) + square(apart));
      rateVariance +=
          share
              * (filter.rr
                  + filter.density * Math.abs(seconds)
                  + square(filter.rate - metresPerSecond));
    }
  }

  private static double square(double value) {
    return value * value;
  }

  private static final class Filter {
    final double density;
    double distance;
    double rate;

    /** The covariance of distance and rate. */
    double dd;

    double dr;
    double rr;
    double score;
    double weight;

    Filter(double density) {
      this.density = density;
    }

    double varianceAfter(double t) {
      return dd + 2 * t * dr + t * t * rr + density * Math.abs(t * t * t) / 3;
    }

    /** A range from the past, at a negative time, is fused through the motion back to it. */
    void fuse(double seconds, double rangeMetres, double r) {
      if (seconds > 0) {
        distance += seconds * rate;
        dd = varianceAfter(seconds);
        dr += seconds * rr + density * seconds * seconds / 2;
        rr += density * seconds;
      }
      double t = Math.min(0, seconds);
      double s = varianceAfter(t) + r;
      double innovation = rangeMetres - distance - t * rate;
      double withDistance = dd + t * dr;
      double withRate = dr + t * rr;
      distance += withDistance / s * innovation;
      rate += withRate / s * innovation;
      dd -= withDistance * withDistance / s;
      dr -= withDistance * withRate / s;
      rr -= withRate * withRate / s;
      score = MEMORY * score - (innovation * innovation / s + Math.log(s)) / 2;
    }
  }
}
