package dev.fieldfix.estimate.energy;

/** The mean and covariance of weighted points in the plane. */
final class Gaussian {
  double x;
  double y;
  double xx;
  double xy;
  double yy;
  private double weight;

  void clear() {
    x = y = xx = xy = yy = weight = 0;
  }

  void add(double pointX, double pointY, double pointWeight) {
    if (pointWeight > 0) {
      weight += pointWeight;
      double dx = pointX - x;
      double dy = pointY - y;
      x += dx * pointWeight / weight;
      y += dy * pointWeight / weight;
      xx += pointWeight * dx * (pointX - x);
      xy += pointWeight * dx * (pointY - y);
      yy += pointWeight * dy * (pointY - y);
    }
  }

  /** Turns the sums into a covariance, after the last point. */
  void finish() {
    xx /= weight;
    xy /= weight;
    yy /= weight;
  }

  double weight() {
    return weight;
  }

  double determinant() {
    return xx * yy - xy * xy;
  }
}
