package dev.fieldfix.estimate.cooperative.survey;

import dev.fieldfix.model.Space;

/** What the user's area and heights say about a position: soft walls, and a pull to mid-height. */
final class Limits {
  /** How far outside a wall counts as one standard deviation. */
  private static final double WALL_METRES = 0.05;

  private final double[] low;
  private final double[] high;

  Limits(Space space) {
    low = new double[] {space.xMin(), space.yMin(), space.zMin()};
    high = new double[] {space.xMax(), space.yMax(), space.zMax()};
  }

  double cost(double[] point) {
    double sum = 0;
    for (int k = 0; k < point.length; k++) {
      double outside = outside(point, k) / WALL_METRES;
      double fromMiddle = fromMiddle(point, k);
      sum += outside * outside + middleWeight(k) * fromMiddle * fromMiddle;
    }
    return sum / 2;
  }

  /** Returns the derivative of the cost along an axis. */
  double slope(double[] point, int axis) {
    return outside(point, axis) / (WALL_METRES * WALL_METRES)
        + middleWeight(axis) * fromMiddle(point, axis);
  }

  double curvature(double[] point, int axis) {
    return (outside(point, axis) == 0 ? 0 : 1 / (WALL_METRES * WALL_METRES)) + middleWeight(axis);
  }

  /** Returns the information that holds wherever the node is, in m⁻². */
  double middleWeight(int axis) {
    double width = high[axis] - low[axis];
    return axis == 2 && Double.isFinite(width) ? 4 / (width * width) : 0;
  }

  void clamp(double[] point) {
    for (int k = 0; k < point.length; k++) {
      point[k] -= outside(point, k);
    }
  }

  private double fromMiddle(double[] point, int axis) {
    return middleWeight(axis) == 0 ? 0 : point[axis] - (low[axis] + high[axis]) / 2;
  }

  private double outside(double[] point, int axis) {
    return Math.min(0, point[axis] - low[axis]) + Math.max(0, point[axis] - high[axis]);
  }
}
