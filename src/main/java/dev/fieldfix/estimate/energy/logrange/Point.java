package dev.fieldfix.estimate.energy.logrange;

/** A position in the plane, in metres. */
public record Point(double x, double y) {
  /** The log range is undefined at a sensor, so ranges count as at least a micrometre. */
  private static final double MIN_SQUARED = 1e-12;

  public double distance(Point other) {
    return Math.hypot(x - other.x, y - other.y);
  }

  public Point plus(double dx, double dy) {
    return new Point(x + dx, y + dy);
  }

  /** Returns the natural logarithm of the range to another point. */
  public double logRange(Point other) {
    return Math.log(squaredRange(other)) / 2;
  }

  double squaredRange(Point other) {
    return Math.max(MIN_SQUARED, (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }
}
