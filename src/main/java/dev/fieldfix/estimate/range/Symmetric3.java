package dev.fieldfix.estimate.range;

/** A symmetric 3 by 3 matrix, for normal equations. A mutable holder. */
final class Symmetric3 {
  double xx;
  double xy;
  double xz;
  double yy;
  double yz;
  double zz;

  void clear() {
    xx = xy = xz = yy = yz = zz = 0;
  }

  void addOuter(double weight, double x, double y, double z) {
    double wx = weight * x;
    double wy = weight * y;
    xx += wx * x;
    xy += wx * y;
    xz += wx * z;
    yy += wy * y;
    yz += wy * z;
    zz += weight * z * z;
  }

  void addDiagonal(double horizontal, double vertical) {
    xx += horizontal;
    yy += horizontal;
    zz += vertical;
  }

  /** Decouples z from x and y, for a problem in which it is not an unknown. */
  void pinZ() {
    xz = 0;
    yz = 0;
    zz = 1;
  }

  /** Inverts in place. The matrix must be positive definite. */
  void invert() {
    double cxx = yy * zz - yz * yz;
    double cxy = xz * yz - xy * zz;
    double cxz = xy * yz - xz * yy;
    double cyy = xx * zz - xz * xz;
    double cyz = xy * xz - xx * yz;
    double czz = xx * yy - xy * xy;
    double scale = 1 / (xx * cxx + xy * cxy + xz * cxz);
    xx = cxx * scale;
    xy = cxy * scale;
    xz = cxz * scale;
    yy = cyy * scale;
    yz = cyz * scale;
    zz = czz * scale;
  }

  /** Replaces a vector with this matrix times it. */
  Point apply(Point v) {
    return v.set(
        xx * v.x + xy * v.y + xz * v.z,
        xy * v.x + yy * v.y + yz * v.z,
        xz * v.x + yz * v.y + zz * v.z);
  }

  /** Returns v' M v. */
  double along(Point v) {
    return xx * v.x * v.x
        + yy * v.y * v.y
        + zz * v.z * v.z
        + 2 * (xy * v.x * v.y + xz * v.x * v.z + yz * v.y * v.z);
  }
}
