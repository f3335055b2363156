package dev.fieldfix.estimate.energy.logrange;

/** How a cost is minimised. Each starts from the best point of a {@link Grid}. */
public enum Search {
  /** Stay there. */
  GRID,
  /** Follow the gradient. */
  STEEPEST_DESCENT,
  /** Follow the gradient scaled by the inverse information. */
  GAUSS_NEWTON;

  private static final int HALVINGS = 30;
  private static final int MAX_STEPS = 500;
  private static final double SETTLED_METRES = 1e-6;

  /** Returns the minimum within a grid's rectangle. */
  public Point minimise(Objective objective, Grid grid) {
    Point at = grid.best(objective);
    for (int i = 0; this != GRID && i < MAX_STEPS; i++) {
      Point next = step(objective, grid, at);
      boolean settled = next.distance(at) < SETTLED_METRES;
      at = next;
      if (settled) {
        break;
      }
    }
    return at;
  }

  /** Takes a step, halved until the cost falls. */
  private Point step(Objective objective, Grid grid, Point from) {
    Linearisation local = objective.linearise(from);
    double determinant = local.xx() * local.yy() - local.xy() * local.xy();
    double dx = local.scoreX();
    double dy = local.scoreY();
    double length = 2 / (local.xx() + local.yy());
    if (this == GAUSS_NEWTON && determinant > 0) {
      dx = local.yy() * local.scoreX() - local.xy() * local.scoreY();
      dy = local.xx() * local.scoreY() - local.xy() * local.scoreX();
      length = 1 / determinant;
    }
    double cost = objective.cost(from);
    for (int i = 0;
        i < HALVINGS && length * Math.hypot(dx, dy) > SETTLED_METRES;
        i++, length /= 2) {
      Point to = grid.confine(from.plus(length * dx, length * dy));
      if (objective.cost(to) < cost) {
        return to;
      }
    }
    return from;
  }
}
