package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Space;

/** The prior that a {@link Space} stands for, and Newton steps that keep inside it. */
final class Bounds {
  private static final double PINNED = 1e9;

  final int dimensions;
  private final Vector low = new Vector();
  private final Vector high = new Vector();
  private final Symmetric pinned = new Symmetric();
  private final Symmetric inverse = new Symmetric();
  private final Vector step = new Vector();

  Bounds(Space space) {
    dimensions = space.dimensions();
    low.set(space.xMin(), space.yMin(), space.hasHeight() ? space.zMin() : 0);
    high.set(space.xMax(), space.yMax(), space.hasHeight() ? space.zMax() : 0);
  }

  /** Moves a point to the nearest one inside, and returns how far that was. */
  double confine(Vector point) {
    step.set(point);
    point.set(
        Math.max(low.x, Math.min(high.x, point.x)),
        Math.max(low.y, Math.min(high.y, point.y)),
        Math.max(low.z, Math.min(high.z, point.z)));
    return step.distanceTo(point);
  }

  /** Returns the height of a node in the plane. */
  double planeHeight() {
    return low.z;
  }

  /** Adds a range of heights to normal equations, as the Gaussian of equal variance. */
  void addHeightPrior(Vector point, Symmetric normal, Vector gradient) {
    double span = high.z - low.z;
    if (span > 0 && Double.isFinite(span)) {
      double information = 12 / (span * span);
      normal.zz += information;
      gradient.z += information * ((low.z + high.z) / 2 - point.z);
    }
  }

  /** Takes a step of at most {@code longest}, sliding along any wall, and returns its length. */
  double step(Vector point, Symmetric normal, Vector gradient, double longest) {
    inverse.setInverse(normal, dimensions).times(gradient, step);
    pinned.set(normal);
    pinned.xx += pin(point.x, step.x, low.x, high.x);
    pinned.yy += pin(point.y, step.y, low.y, high.y);
    pinned.zz += pin(point.z, step.z, low.z, high.z);
    double length = inverse.setInverse(pinned, dimensions).times(gradient, step).length();
    if (!Double.isFinite(length)) {
      return 0;
    }
    confine(point.add(length > longest ? longest / length : 1, step));
    return Math.min(length, longest);
  }

  private static double pin(double value, double change, double least, double most) {
    return (value <= least && change < 0) || (value >= most && change > 0) ? PINNED : 0;
  }
}
