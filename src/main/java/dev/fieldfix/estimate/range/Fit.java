package dev.fieldfix.estimate.range;

/** A position and how it fits a {@link Snapshot}. A mutable holder. */
final class Fit {
  final Point at = new Point();

  /** Minus the log likelihood, up to a constant. */
  double cost;

  /** The part of the cost that the inliers make. */
  double misfit;

  /** The set of ranges that agree with the position. */
  int inliers;

  void setTo(Fit other) {
    at.setTo(other.at);
    cost = other.cost;
    misfit = other.misfit;
    inliers = other.inliers;
  }

  int agreeing() {
    return Integer.bitCount(inliers);
  }

  boolean agrees(int range) {
    return (inliers >> range & 1) != 0;
  }
}
