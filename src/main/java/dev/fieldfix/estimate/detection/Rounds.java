package dev.fieldfix.estimate.detection;

import dev.fieldfix.model.Site;
import java.util.Arrays;
import org.ejml.data.DMatrix3;

/**
 * Finds the rounds in a stream of single ranges, and so which anchors were silent in each. A round
 * with no range at all is passed over, since it cannot be told from a gap in the log.
 */
final class Rounds {
  private static final int INTERVALS = 32;
  private static final long NEVER = Long.MIN_VALUE / 2;

  /** A round may end this early, and an answer come this late, as a share of the period. */
  private static final double EARLY = 0.9;

  private static final double LATE = 1.2;

  /** A run of silence with a chance below one in a million means a dead anchor. */
  private static final double DEAD_SURPRISE = Math.log(1e6);

  private final Site site;
  private final boolean heights;
  private final long[] heardNanos;
  private final double[] surprise;
  private final long[] intervals = new long[INTERVALS];
  private final long[] sorted = new long[INTERVALS];
  private long seen;
  private long periodNanos;
  private long endedNanos = NEVER;

  Rounds(Site site, boolean heights) {
    this.site = site;
    this.heights = heights;
    heardNanos = new long[site.capacity()];
    surprise = new double[site.capacity()];
    Arrays.fill(heardNanos, NEVER);
  }

  void hear(int anchor, long timeNanos) {
    if (timeNanos <= heardNanos[anchor]) {
      return;
    }
    if (heardNanos[anchor] != NEVER) {
      intervals[(int) (seen++ % INTERVALS)] = timeNanos - heardNanos[anchor];
      if (seen % INTERVALS == 0) {
        // Misses only lengthen intervals, so the period is their lower quartile.
        System.arraycopy(intervals, 0, sorted, 0, INTERVALS);
        Arrays.sort(sorted);
        periodNanos = sorted[INTERVALS / 4];
      }
    }
    heardNanos[anchor] = timeNanos;
    surprise[anchor] = 0;
  }

  /** Returns whether an anchor answered within some seconds, or the last few rounds. */
  boolean isRecent(int anchor, long timeNanos, long windowNanos) {
    return timeNanos - heardNanos[anchor] <= Math.max(windowNanos, 3 * periodNanos);
  }

  /** Returns whether a range at this time belongs to a new round. */
  boolean isOver(long timeNanos) {
    return periodNanos > 0 && timeNanos - endedNanos >= EARLY * periodNanos;
  }

  /** Writes who was heard and missed in the round up to the newest range, and begins the next. */
  void end(long newestNanos, long nextNanos, DMatrix3 at, double radiusMetres, Detections into) {
    long since = Math.min(nextNanos, newestNanos + periodNanos) - (long) (LATE * periodNanos);
    endedNanos = nextNanos;
    into.clear();
    for (int i = 0; i < site.size(); i++) {
      double dx = at.a1 - site.x(i);
      double dy = at.a2 - site.y(i);
      double dz = at.a3 - height(i);
      if (heardNanos[i] >= since) {
        into.heard(site.x(i), site.y(i), height(i));
      } else if (surprise[i] < DEAD_SURPRISE) {
        surprise[i] += Math.log(1 + Detections.odds(dx * dx + dy * dy + dz * dz, radiusMetres));
        into.missed(site.x(i), site.y(i), height(i));
      }
    }
  }

  /** Returns an anchor's z, or 0 where heights play no part. */
  double height(int anchor) {
    return heights ? site.z(anchor) : 0;
  }
}
