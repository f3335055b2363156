package dev.fieldfix.estimate.energy;

/** Weighted points in the plane that stand for a belief about the source. */
interface Cloud {
  int size();

  double x(int point);

  double y(int point);

  /** Returns a point's share of the belief. The shares sum to 1. */
  double share(int point);
}
