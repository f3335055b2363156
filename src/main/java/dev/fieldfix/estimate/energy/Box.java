package dev.fieldfix.estimate.energy;

/** A rectangle along the axes, in metres. */
final class Box {
  double xMin;
  double yMin;
  double xMax;
  double yMax;

  Box set(double left, double bottom, double right, double top) {
    xMin = left;
    yMin = bottom;
    xMax = right;
    yMax = top;
    return this;
  }

  Box setTo(Box other) {
    return set(other.xMin, other.yMin, other.xMax, other.yMax);
  }

  Box setEmpty() {
    double far = Double.POSITIVE_INFINITY;
    return set(far, far, -far, -far);
  }

  void include(double x, double y) {
    set(Math.min(xMin, x), Math.min(yMin, y), Math.max(xMax, x), Math.max(yMax, y));
  }

  Box grow(double alongX, double alongY) {
    return set(xMin - alongX, yMin - alongY, xMax + alongX, yMax + alongY);
  }

  Box clip(Box other) {
    return set(
        Math.max(xMin, other.xMin),
        Math.max(yMin, other.yMin),
        Math.min(xMax, other.xMax),
        Math.min(yMax, other.yMax));
  }

  double width() {
    return xMax - xMin;
  }

  double height() {
    return yMax - yMin;
  }

  double squaredDistance(double x, double y) {
    double dx = Math.max(0, Math.max(xMin - x, x - xMax));
    double dy = Math.max(0, Math.max(yMin - y, y - yMax));
    return dx * dx + dy * dy;
  }
}
