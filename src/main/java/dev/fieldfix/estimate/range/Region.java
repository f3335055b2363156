package dev.fieldfix.estimate.range;

import dev.fieldfix.model.Space;

/** A {@link Space} as the tracker uses it: always three coordinates, with z pinned when planar. */
final class Region {
  /** Where a tag is likeliest to be when nothing else says: carried, or on a vehicle. */
  private static final double USUAL_HEIGHT_METRES = 1;

  final int dimensions;
  final boolean hasHeight;
  private final Point low = new Point();
  private final Point high = new Point();

  Region(Space space) {
    dimensions = space.dimensions();
    hasHeight = space.hasHeight();
    low.set(space.xMin(), space.yMin(), hasHeight ? space.zMin() : 0);
    high.set(space.xMax(), space.yMax(), hasHeight ? space.zMax() : 0);
  }

  boolean isSolid() {
    return dimensions == 3;
  }

  /** Returns the height of the plane, or in 3D the likeliest height near anchors at a height. */
  double likelyHeight(double anchorHeight) {
    // Heights of tens of metres are altitudes, which say nothing of where the floor is.
    boolean overFloor = Math.abs(anchorHeight) < 20;
    return clamp(2, overFloor ? USUAL_HEIGHT_METRES : anchorHeight - USUAL_HEIGHT_METRES);
  }

  double heightSpan() {
    return high.z - low.z;
  }

  double clamp(int axis, double value) {
    return Math.max(low.get(axis), Math.min(high.get(axis), value));
  }

  /** Returns the squared distance from a point to the region, 0 inside it. */
  double outsideSquared(Point p) {
    double dx = beyond(p.x, low.x, high.x);
    double dy = beyond(p.y, low.y, high.y);
    double dz = beyond(p.z, low.z, high.z);
    return dx * dx + dy * dy + dz * dz;
  }

  private static double beyond(double value, double least, double most) {
    if (value < least) {
      return least - value;
    }
    return value > most ? value - most : 0;
  }
}
