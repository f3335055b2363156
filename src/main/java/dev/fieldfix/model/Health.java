package dev.fieldfix.model;

/** A node's counts since it started. */
public final class Health {
  public long timeNanos;

  /** The {@linkplain Names key} of the node. */
  public int node;

  /** Ranges that went into an estimate. */
  public long used;

  /** Ranges that were failure markers or impossible. */
  public long invalid;

  /** Ranges to something whose position is unknown. */
  public long unknown;

  /** Ranges too far from the prediction. */
  public long outliers;

  /** Ranges from an anchor or neighbour that is left out. */
  public long distrusted;

  /** Ranges that arrived out of order and were fused at their own time. */
  public long late;

  /** Ranges that arrived too late for the history. */
  public long tooOld;

  /** Inputs that found the loop's queue full. */
  public long overflowed;

  public long resets;
  public long missedDeadlines;

  /** Returns the ranges rejected, for any reason. */
  public long rejected() {
    return invalid + unknown + outliers + distrusted;
  }

  /** Returns the inputs that never reached an estimator. */
  public long dropped() {
    return tooOld + overflowed;
  }

  /** Zeroes every count. */
  public Health clear(long timeNanos, int node) {
    this.timeNanos = timeNanos;
    this.node = node;
    used = invalid = unknown = outliers = distrusted = 0;
    late = tooOld = overflowed = resets = missedDeadlines = 0;
    return this;
  }

  /** Adds another's counts to these. */
  public Health add(Health other) {
    used += other.used;
    invalid += other.invalid;
    unknown += other.unknown;
    outliers += other.outliers;
    distrusted += other.distrusted;
    late += other.late;
    tooOld += other.tooOld;
    overflowed += other.overflowed;
    resets += other.resets;
    missedDeadlines += other.missedDeadlines;
    return this;
  }
}
