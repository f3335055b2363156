package dev.fieldfix.estimate.cooperative.onboard;

/** The distance to one neighbour, from that link's ranges and nothing else. */
abstract class Link {
  /** The distance at the time last given to {@link #advance}. */
  double metres;

  /** Its variance from noise that averages out. Errors that persist are in {@link RangeErrors}. */
  double variance;

  double metresPerSecond;
  double rateVariance;

  abstract void clear();

  /** Takes a range, whose sigma may be NaN. Returns false for an outlier. */
  abstract boolean add(long timeNanos, double rangeMetres, double sigmaMetres);

  /** Sets the fields for a time, and returns whether they are of any use. */
  abstract boolean advance(long timeNanos);
}
