package dev.fieldfix.estimate.range;

/** What the tracker knows of one active anchor: its latest ranges, and whether it is trusted. */
final class AnchorRecord {
  private static final int KEPT = 5;

  /** Only ranges this close to the newest join its median. */
  private static final long TOGETHER_NANOS = 600_000_000L;

  private static final AnchorRecord BLANK = new AnchorRecord();

  final Trust trust = new Trust();

  /** The anchor's index in the site. */
  int anchor;

  long heardNanos;
  double metres;
  double claimedVariance;

  /** How many ranges have come from it. */
  long heard;

  /** How many of its latest ranges the gate refused in a row. */
  int refused;

  private final double[] residuals = new double[KEPT];
  private final long[] residualNanos = new long[KEPT];
  private int kept;
  private int next;

  void assign(int anchorIndex) {
    setTo(BLANK);
    anchor = anchorIndex;
  }

  void setTo(AnchorRecord other) {
    trust.setTo(other.trust);
    anchor = other.anchor;
    heardNanos = other.heardNanos;
    metres = other.metres;
    claimedVariance = other.claimedVariance;
    heard = other.heard;
    refused = other.refused;
    System.arraycopy(other.residuals, 0, residuals, 0, KEPT);
    System.arraycopy(other.residualNanos, 0, residualNanos, 0, KEPT);
    kept = other.kept;
    next = other.next;
  }

  /** Keeps the residual of the newest range, and tells the noise how it changed. */
  void keep(double residual, RangeNoise noise) {
    if (kept > 0) {
      int last = (next + KEPT - 1) % KEPT;
      noise.learnJitter(residual - residuals[last], 1e-9 * (heardNanos - residualNanos[last]));
    }
    residuals[next] = residual;
    residualNanos[next] = heardNanos;
    next = next + 1 == KEPT ? 0 : next + 1;
    kept = Math.min(KEPT, kept + 1);
  }

  /** Drops residuals that were taken against a track which has been given up. */
  void dropResiduals() {
    kept = 0;
    next = 0;
    refused = 0;
  }

  boolean hasResidual() {
    return kept > 0;
  }

  /** Returns the median of the recent residuals; of two middle ones, the nearer to zero. */
  double medianResidual(double[] scratch) {
    int count = 0;
    for (int i = 0; i < kept; i++) {
      if (heardNanos - residualNanos[i] <= TOGETHER_NANOS) {
        int at = count++;
        for (; at > 0 && scratch[at - 1] > residuals[i]; at--) {
          scratch[at] = scratch[at - 1];
        }
        scratch[at] = residuals[i];
      }
    }
    double low = scratch[(count - 1) / 2];
    double high = scratch[count / 2];
    double median = Math.abs(low) < Math.abs(high) ? low : high;
    // An error of metres turns with the line of sight, and then the median lags.
    double newest = residuals[(next + KEPT - 1) % KEPT];
    return Math.abs(newest - median) < 0.15 * Math.abs(median) ? newest : median;
  }
}
