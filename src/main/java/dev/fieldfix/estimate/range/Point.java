package dev.fieldfix.estimate.range;

/** A place or a direction, in metres. A mutable holder. */
final class Point {
  double x;
  double y;
  double z;

  Point set(double x, double y, double z) {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  Point setTo(Point other) {
    return set(other.x, other.y, other.z);
  }

  Point setDifference(Point a, Point b) {
    return set(a.x - b.x, a.y - b.y, a.z - b.z);
  }

  Point setCross(Point a, Point b) {
    return set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  Point add(double times, Point other) {
    return set(x + times * other.x, y + times * other.y, z + times * other.z);
  }

  Point scale(double factor) {
    return set(x * factor, y * factor, z * factor);
  }

  double get(int axis) {
    if (axis == 2) {
      return z;
    }
    return axis == 0 ? x : y;
  }

  double dot(Point other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  double distanceTo(Point other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
