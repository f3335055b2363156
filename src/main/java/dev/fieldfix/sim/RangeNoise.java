package dev.fieldfix.sim;

import java.util.Random;

/** The error of one UWB link: a fixed bias, a slow drift from multipath, and white noise. */
final class RangeNoise {
  private static final double BIAS_METRES = 0.03;
  private static final double DRIFT_METRES = 0.06;
  private static final double DRIFT_SECONDS = 2;
  private static final double WHITE_METRES = 0.04;

  private final Random random;
  private final double bias;
  private double drift;
  private long lastNanos;

  RangeNoise(long seed) {
    random = new Random(seed);
    bias = BIAS_METRES * random.nextGaussian();
    drift = DRIFT_METRES * random.nextGaussian();
  }

  /** Returns the error in metres of a range taken at a time. Does not allocate. */
  double next(long timeNanos) {
    double kept = StrictMath.exp(-Math.abs(timeNanos - lastNanos) / 1e9 / DRIFT_SECONDS);
    lastNanos = timeNanos;
    drift = kept * drift + DRIFT_METRES * Math.sqrt(1 - kept * kept) * random.nextGaussian();
    return bias + drift + WHITE_METRES * random.nextGaussian();
  }
}
