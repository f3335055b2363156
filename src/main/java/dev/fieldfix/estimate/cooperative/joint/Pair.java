package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.estimate.cooperative.survey.Link;
import java.util.Arrays;

/** The recent history of the ranges between two members. */
final class Pair {
  private static final int KEPT = 5;

  /** Readings this close to the newest describe the same moment. */
  private static final double MOMENT_SECONDS = 0.35;

  /** How fast an old reading is taken to go stale. */
  private static final double DRIFT_METRES_A_SECOND = 0.5;

  final Member a;
  final Member b;

  /** Its bias's place in the filters, or -1 if it has none. */
  int slot = -1;

  /** The recent share of its ranges that were outliers. */
  double outlying;

  private final long[] timesNanos = new long[KEPT];
  private final double[] metres = new double[KEPT];
  private long count;
  private long newestNanos = Long.MIN_VALUE;
  private double gapSeconds;

  Pair(Member a, Member b) {
    this.a = a;
    this.b = b;
  }

  /** Copies a pair, for the copies of its ends. */
  Pair(Pair other, Member a, Member b) {
    this(a, b);
    System.arraycopy(other.timesNanos, 0, timesNanos, 0, KEPT);
    System.arraycopy(other.metres, 0, metres, 0, KEPT);
    slot = other.slot;
    outlying = other.outlying;
    count = other.count;
    newestNanos = other.newestNanos;
    gapSeconds = other.gapSeconds;
  }

  void add(long timeNanos, double rangeMetres) {
    if (count > 0 && timeNanos > newestNanos) {
      double gap = ageSeconds(timeNanos);
      gapSeconds =
          Math.max(0.8 * gapSeconds, gapSeconds == 0 ? gap : Math.min(gap, 2 * gapSeconds + 0.5));
    }
    newestNanos = Math.max(newestNanos, timeNanos);
    timesNanos[(int) (count % KEPT)] = timeNanos;
    metres[(int) (count++ % KEPT)] = rangeMetres;
  }

  double ageSeconds(long nowNanos) {
    return (nowNanos - newestNanos) * 1e-9;
  }

  /** Returns whether the pair is still ranging at its usual pace. */
  boolean isFresh(long nowNanos) {
    return ageSeconds(nowNanos) <= Math.max(1.5, 2.5 * gapSeconds);
  }

  /** Returns the median of the newest readings less an offset, trusted less the older it is. */
  Link link(long nowNanos, double offsetMetres) {
    double[] recent = new double[KEPT];
    int found = 0;
    for (int i = 0; i < Math.min(count, KEPT); i++) {
      if ((newestNanos - timesNanos[i]) * 1e-9 <= MOMENT_SECONDS) {
        recent[found++] = metres[i];
      }
    }
    Arrays.sort(recent, 0, found);
    double median = found == 0 ? metres[(int) ((count - 1) % KEPT)] : recent[(found - 1) / 2];
    return new Link(
        a.key, b.key, median - offsetMetres, 1, DRIFT_METRES_A_SECOND * ageSeconds(nowNanos));
  }
}
