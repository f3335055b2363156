package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;

/**
 * How much longer one neighbour's belief took to arrive than the quickest of its recent ones.
 * Taking a delayed belief as fresh puts every neighbour behind where it is, and a moving group then
 * lags.
 */
final class Latency {
  private static final int BELIEFS_PER_WINDOW = 24;
  private static final int SPARE_BITS = Integer.SIZE - Belief.STAMP_BITS;

  /** The least lead of this node's clock over the stamps, in this window and with the last. */
  private int leastInWindow;

  private int least;
  private int heard;

  static int stampOf(long timeNanos) {
    return (int) Math.floorDiv(timeNanos, Belief.STAMP_NANOS) << SPARE_BITS >>> SPARE_BITS;
  }

  void clear() {
    heard = 0;
  }

  long excessNanos(Belief belief) {
    int lead = stampOf(belief.timeNanos) - belief.stamp;
    if (heard == 0) {
      least = leastInWindow = lead;
    } else if (heard == BELIEFS_PER_WINDOW) {
      // Forgetting follows a clock that drifts, and a neighbour that has restarted.
      least = leastInWindow;
      leastInWindow = lead;
      heard = 0;
    }
    heard++;
    leastInWindow += Math.min(0, wrap(lead - leastInWindow));
    least += Math.min(0, wrap(lead - least));
    // One step may be only the rounding of the two clocks.
    return Math.max(0, wrap(lead - least) - 1) * Belief.STAMP_NANOS;
  }

  private static int wrap(int steps) {
    return steps << SPARE_BITS >> SPARE_BITS;
  }
}
