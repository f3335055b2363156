package dev.fieldfix.estimate.cooperative.onboard;

import java.util.SplittableRandom;

/** A link whose ends stand still: the median of an even sample of all its ranges. */
final class StandingLink extends Link {
  private static final int KEPT = 63;
  private static final double QUARTILES_IN_SIGMAS = 1.349;

  private final float[] sorted = new float[KEPT];
  private final SplittableRandom random = new SplittableRandom(1);
  private long seen;
  private double claimedVariance;

  @Override
  void clear() {
    seen = 0;
    claimedVariance = 0;
  }

  @Override
  boolean add(long timeNanos, double rangeMetres, double sigmaMetres) {
    long slot = seen < KEPT ? seen : random.nextLong(seen + 1);
    seen++;
    claimedVariance += ((sigmaMetres > 0 ? sigmaMetres * sigmaMetres : 0) - claimedVariance) / seen;
    if (slot < KEPT) {
      replace((int) slot, (float) rangeMetres);
    }
    return true;
  }

  @Override
  boolean advance(long timeNanos) {
    int count = (int) Math.min(seen, KEPT);
    if (count == 0) {
      return false;
    }
    metres = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2.0;
    double sigma = (sorted[count - 1 - count / 4] - sorted[count / 4]) / QUARTILES_IN_SIGMAS;
    variance = Math.max(claimedVariance, sigma * sigma) / count;
    rateVariance = 1e-6;
    return true;
  }

  private void replace(int slot, float value) {
    int last = (int) Math.min(seen, KEPT) - 1;
    int i = slot;
    for (; i > 0 && sorted[i - 1] > value; i--) {
      sorted[i] = sorted[i - 1];
    }
    for (; i < last && sorted[i + 1] < value; i++) {
      sorted[i] = sorted[i + 1];
    }
    sorted[i] = value;
  }
}
