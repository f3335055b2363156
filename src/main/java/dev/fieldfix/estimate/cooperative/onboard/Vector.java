package dev.fieldfix.estimate.cooperative.onboard;

/** A mutable point or direction. */
final class Vector {
  double x;
  double y;
  double z;

  Vector set(double x, double y, double z) {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  Vector set(Vector other) {
    return set(other.x, other.y, other.z);
  }

  Vector setDifference(Vector a, Vector b) {
    return set(a.x - b.x, a.y - b.y, a.z - b.z);
  }

  Vector add(double factor, Vector other) {
    return set(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  Vector scale(double factor) {
    return set(factor * x, factor * y, factor * z);
  }

  double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  double distanceTo(Vector other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /**
   * Becomes the gradient of the distance from {@code origin} to {@code point} with respect to the
   * point's unknown coordinates, and returns that distance.
   */
  double setGradient(Vector point, Vector origin, int dimensions) {
    double distance = setDifference(point, origin).length();
    if (distance < 1e-9) {
      set(1, 0, 0);
    } else {
      set(x / distance, y / distance, dimensions == 3 ? z / distance : 0);
    }
    return distance;
  }
}
