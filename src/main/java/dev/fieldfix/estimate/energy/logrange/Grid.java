package dev.fieldfix.estimate.energy.logrange;

import java.util.List;

/** The centres of equal cells in a rectangle, as candidates for a source. Immutable. */
public final class Grid {
  private final Point low;
  private final Point high;
  private final int side;
  private final List<Point> sensors;

  /** For each sensor and cell, the log range: centred and of unit length over the sensors. */
  private final double[][] patterns;

  /** Makes {@code side} by {@code side} cells. Readings from exactly these sensors are quickest. */
  public Grid(Point low, Point high, int side, List<Point> sensors) {
    this.low = low;
    this.high = high;
    this.side = side;
    this.sensors = List.copyOf(sensors);
    patterns = new double[sensors.size()][side * side];
    for (int cell = 0; cell < side * side; cell++) {
      double[] c = sensors.stream().mapToDouble(centre(cell)::logRange).toArray();
      double length = Math.sqrt(centre(c) + 1e-18);
      for (int k = 0; k < c.length; k++) {
        patterns[k][cell] = c[k] / length;
      }
    }
  }

  Point confine(Point point) {
    return new Point(
        Math.max(low.x(), Math.min(high.x(), point.x())),
        Math.max(low.y(), Math.min(high.y(), point.y())));
  }

  /** Returns the variance of a position spread evenly over the rectangle's longer side. */
  double variance() {
    return Math.pow(Math.max(high.x() - low.x(), high.y() - low.y()), 2) / 12;
  }

  Point best(Objective objective) {
    boolean tabulated =
        objective.criterion != Criterion.ML
            && objective.types.stream()
                .allMatch(
                    readings ->
                        readings.type.unknowns() == 2
                            && readings.history.count() == 0
                            && readings.sensors.equals(sensors));
    double[] ranks = tabulated ? tabulatedRanks(objective) : costs(objective);
    int best = 0;
    for (int cell = 1; cell < ranks.length; cell++) {
      best = ranks[cell] < ranks[best] ? cell : best;
    }
    return centre(best);
  }

  private double[] costs(Objective objective) {
    double[] costs = new double[side * side];
    for (int cell = 0; cell < costs.length; cell++) {
      costs[cell] = objective.cost(centre(cell));
    }
    return costs;
  }

  /** Returns numbers in the order of the costs, from S = y'y − (pattern · y)² with y centred. */
  private double[] tabulatedRanks(Objective objective) {
    double[] ranks = new double[side * side];
    boolean first = true;
    for (Readings readings : objective.types) {
      double[] y = readings.levels.clone();
      double total = centre(y);
      double[] along = new double[ranks.length];
      for (int k = 0; k < y.length; k++) {
        double[] pattern = patterns[k];
        double level = y[k];
        for (int cell = 0; cell < along.length; cell++) {
          along[cell] += pattern[cell] * level;
        }
      }
      boolean product = objective.criterion == Criterion.GML;
      double weight = product ? 1 : Math.pow(readings.type.sigma(), -2);
      for (int cell = 0; cell < ranks.length; cell++) {
        double squares = total - along[cell] * along[cell] + Objective.MIN_SQUARES;
        ranks[cell] = product && !first ? ranks[cell] * squares : ranks[cell] + weight * squares;
      }
      first = false;
    }
    return ranks;
  }

  private Point centre(int cell) {
    int row = cell / side;
    return low.plus(
        (cell % side + 0.5) * (high.x() - low.x()) / side,
        (row + 0.5) * (high.y() - low.y()) / side);
  }

  /** Takes out the mean, and returns the sum of squares. */
  private static double centre(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value / values.length;
    }
    double squares = 0;
    for (int k = 0; k < values.length; k++) {
      values[k] -= mean;
      squares += values[k] * values[k];
    }
    return squares;
  }

  /** Returns whether a point is within the rectangle or not far outside it. False for NaN. */
  boolean isNear(Point point) {
    return confine(point).distance(point) < Math.sqrt(variance());
  }
}
