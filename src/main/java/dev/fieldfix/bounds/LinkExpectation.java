package dev.fieldfix.bounds;

import org.ejml.data.DMatrixRMaj;

/**
 * The mean over a deployment of what one pair adds to the Fisher information: uu' for the direction
 * u between them when they are within reach, and else 0. On a line it is the chance of a link.
 */
final class LinkExpectation {
  private static final int RADIAL_STEPS = 400;
  private static final int ANGLES = 96;

  private LinkExpectation() {}

  /** Takes the difference of the planned points, and whether one of them is an anchor. */
  static DMatrixRMaj of(double[] apart, boolean withAnchor, double halfWidth, double reach) {
    int dims = apart.length;
    double distance = dims == 1 ? Math.abs(apart[0]) : Math.hypot(apart[0], apart[1]);
    double scatter = (withAnchor ? 1 : 2) * halfWidth * Math.sqrt(dims);
    double near = Math.max(0, distance - scatter);
    double far = Math.min(reach, distance + scatter);
    double bearing = dims == 1 ? 0 : Math.atan2(apart[1], apart[0]);
    double halfAngle = dims == 2 && near > 0 ? Math.asin(scatter / distance) : Math.PI;
    var sum = new DMatrixRMaj(dims, dims);
    int directions = dims == 1 ? 2 : ANGLES;
    int steps = dims == 1 ? 10 * RADIAL_STEPS : RADIAL_STEPS / 4;
    for (int n = 0; n < directions && near < far; n++) {
      double angle = bearing + halfAngle * (2.0 * n / directions - 1);
      double[] u = {Math.cos(angle), Math.sin(angle)};
      double mass = 0;
      for (int i = 0; i <= steps; i++) {
        double rho = near + (far - near) * i / steps;
        double term = i == 0 || i == steps ? 1 : 2 + 2 * (i % 2); // Simpson's rule
        for (int k = 0; k < dims; k++) {
          term *= density((rho * u[k] - apart[k]) / halfWidth, withAnchor) / halfWidth;
        }
        mass += term * (dims == 1 ? 1 : rho * 2 * halfAngle / directions);
      }
      for (int i = 0; i < dims * dims; i++) {
        sum.data[i] += mass * (far - near) / (3 * steps) * u[i / dims] * u[i % dims];
      }
    }
    return sum;
  }

  /** Returns the density of one unit raised cosine, or of the difference of two. */
  private static double density(double offset, boolean single) {
    double t = Math.abs(offset);
    if (single) {
      return t < 1 ? (1 + Math.cos(Math.PI * t)) / 2 : 0;
    }
    return t < 2
        ? ((2 - t) * (1 + Math.cos(Math.PI * t) / 2) + 1.5 * Math.sin(Math.PI * t) / Math.PI) / 4
        : 0;
  }
}
