package dev.fieldfix.io.navigation;

import dev.fieldfix.model.Fix;

/** Turns vectors and covariances from the site's axes to north and east. */
final class Compass {
  private final double sin;
  private final double cos;

  /** Takes the bearing of the site's y axis, clockwise from true north. */
  Compass(double headingDegrees) {
    sin = Math.sin(Math.toRadians(headingDegrees));
    cos = Math.cos(Math.toRadians(headingDegrees));
  }

  double north(double x, double y) {
    return y * cos - x * sin;
  }

  double east(double x, double y) {
    return x * cos + y * sin;
  }

  double northVariance(Fix fix) {
    return sin * sin * fix.covXx - 2 * sin * cos * fix.covXy + cos * cos * fix.covYy;
  }

  double eastVariance(Fix fix) {
    return cos * cos * fix.covXx + 2 * sin * cos * fix.covXy + sin * sin * fix.covYy;
  }

  double covariance(Fix fix) {
    return sin * cos * (fix.covYy - fix.covXx) + (cos * cos - sin * sin) * fix.covXy;
  }
}
