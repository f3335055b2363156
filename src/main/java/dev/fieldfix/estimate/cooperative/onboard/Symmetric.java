package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;

/** A symmetric 3 by 3 matrix: a covariance or its inverse. In the plane, z is decoupled. */
final class Symmetric {
  double xx;
  double xy;
  double xz;
  double yy;
  double yz;
  double zz;

  Symmetric setDiagonal(double horizontal, double vertical) {
    xx = yy = horizontal;
    zz = vertical;
    xy = xz = yz = 0;
    return this;
  }

  Symmetric clear() {
    return setDiagonal(0, 0);
  }

  Symmetric set(Symmetric other) {
    return clear().add(1, other);
  }

  Symmetric set(Belief.Spread spread) {
    setDiagonal(spread.xx, spread.zz);
    xy = spread.xy;
    yy = spread.yy;
    return this;
  }

  void copyTo(Belief.Spread spread) {
    spread.set(xx, xy, yy, zz);
  }

  Symmetric add(double factor, Symmetric other) {
    xx += factor * other.xx;
    xy += factor * other.xy;
    xz += factor * other.xz;
    yy += factor * other.yy;
    yz += factor * other.yz;
    zz += factor * other.zz;
    return this;
  }

  /** Adds factor · v vᵀ. */
  Symmetric addOuter(double factor, Vector v) {
    xx += factor * v.x * v.x;
    xy += factor * v.x * v.y;
    xz += factor * v.x * v.z;
    yy += factor * v.y * v.y;
    yz += factor * v.y * v.z;
    zz += factor * v.z * v.z;
    return this;
  }

  /** Adds to the variance of each unknown coordinate. */
  Symmetric widen(double variance, int dimensions) {
    xx += variance;
    yy += variance;
    zz += dimensions == 3 ? variance : 0;
    return this;
  }

  /** Returns vᵀ M v. */
  double along(Vector v) {
    return xx * v.x * v.x
        + yy * v.y * v.y
        + zz * v.z * v.z
        + 2 * (xy * v.x * v.y + xz * v.x * v.z + yz * v.y * v.z);
  }

  double horizontalTrace() {
    return xx + yy;
  }

  /** Writes M v; the two vectors may be one. */
  Vector times(Vector v, Vector into) {
    return into.set(
        xx * v.x + xy * v.y + xz * v.z,
        xy * v.x + yy * v.y + yz * v.z,
        xz * v.x + yz * v.y + zz * v.z);
  }

  /** Becomes the inverse of another, positive definite over the unknown coordinates. */
  Symmetric setInverse(Symmetric m, int dimensions) {
    double height = dimensions == 3 ? m.zz : 1;
    xx = m.yy * height - m.yz * m.yz;
    xy = m.xz * m.yz - m.xy * height;
    xz = m.xy * m.yz - m.xz * m.yy;
    yy = m.xx * height - m.xz * m.xz;
    yz = m.xy * m.xz - m.xx * m.yz;
    zz = dimensions == 3 ? m.xx * m.yy - m.xy * m.xy : 0;
    double determinant = m.xx * xx + m.xy * xy + m.xz * xz;
    xx /= determinant;
    xy /= determinant;
    xz /= determinant;
    yy /= determinant;
    yz /= determinant;
    zz /= determinant;
    return this;
  }

  /** Becomes the symmetric square root of a spread. */
  Symmetric setRoot(Belief.Spread spread) {
    double area = Math.sqrt(Math.max(0, spread.xx * spread.yy - spread.xy * spread.xy));
    double norm = Math.sqrt(spread.xx + spread.yy + 2 * area) + 1e-12;
    setDiagonal((spread.xx + area) / norm, Math.sqrt(spread.zz));
    xy = spread.xy / norm;
    yy = (spread.yy + area) / norm;
    return this;
  }
}
