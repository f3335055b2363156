package dev.fieldfix.model;

/**
 * Where a node or source can be: a box whose sides may be infinite.
 *
 * <p>Equal z limits mean a plane at that height. NaN z limits mean 2D, in which heights play no
 * part.
 */
public record Space(double xMin, double yMin, double zMin, double xMax, double yMax, double zMax) {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** All of the plane. */
  public static final Space PLANE = new Space(-FAR, -FAR, Double.NaN, FAR, FAR, Double.NaN);

  /** All of 3D space. */
  public static final Space VOLUME = PLANE.withHeights(-FAR, FAR);

  /** Returns 3D for anchors with heights, and 2D for anchors without. */
  public static Space of(Site site) {
    return site.hasHeights() ? VOLUME : PLANE;
  }

  public Space withHeights(double low, double high) {
    return new Space(xMin, yMin, low, xMax, yMax, high);
  }

  public Space withArea(double left, double bottom, double right, double top) {
    return new Space(left, bottom, zMin, right, top, zMax);
  }

  /** Returns how many coordinates are unknown: 2 or 3. */
  public int dimensions() {
    return zMin < zMax ? 3 : 2;
  }

  /** Returns whether heights play a part: true in 3D and on a plane at a known height. */
  public boolean hasHeight() {
    return !Double.isNaN(zMin);
  }

  public boolean hasArea() {
    return Double.isFinite(xMin);
  }
}
