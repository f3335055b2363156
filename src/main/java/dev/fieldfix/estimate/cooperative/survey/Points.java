package dev.fieldfix.estimate.cooperative.survey;

import java.util.List;
import java.util.SplittableRandom;

/** Arithmetic on points of two or three coordinates. */
final class Points {
  private Points() {}

  static double squaredDistance(double[] p, double[] q) {
    double sum = 0;
    for (int k = 0; k < p.length; k++) {
      sum += (p[k] - q[k]) * (p[k] - q[k]);
    }
    return sum;
  }

  static double distance(double[] p, double[] q) {
    return Math.sqrt(squaredDistance(p, q));
  }

  static double dot(double[] p, double[] q) {
    double sum = 0;
    for (int k = 0; k < p.length; k++) {
      sum += p[k] * q[k];
    }
    return sum;
  }

  /** Returns p + factor·q. */
  static double[] plus(double[] p, double factor, double[] q) {
    double[] sum = p.clone();
    for (int k = 0; k < p.length; k++) {
      sum[k] += factor * q[k];
    }
    return sum;
  }

  static double[] centre(List<double[]> points) {
    double[] centre = new double[points.get(0).length];
    for (double[] point : points) {
      for (int k = 0; k < centre.length; k++) {
        centre[k] += point[k] / points.size();
      }
    }
    return centre;
  }

  /** Returns a point at a distance from a centre, in a random direction. */
  static double[] around(double[] centre, double distance, SplittableRandom random) {
    double[] direction = new double[centre.length];
    for (int k = 0; k < direction.length; k++) {
      direction[k] = random.nextGaussian();
    }
    return plus(centre, distance / Math.sqrt(dot(direction, direction)), direction);
  }
}
