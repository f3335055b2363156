package dev.fieldfix.estimate.range;

import java.util.SplittableRandom;

/**
 * The work that benchmarks and their checks share: eight anchors in 3D, and a node that circles.
 */
final class Hall {
  static final double SIGMA = 0.1;
  static final double STEP_SECONDS = 0.01;

  /** One lap, after which the path repeats. A power of two. */
  static final int STEPS = 4096;

  static final double[][] ANCHORS = {
    {0, 0, 0.2},
    {20, 0, 3},
    {20, 15, 0.2},
    {0, 15, 3},
    {10, -1, 5},
    {21, 7, 5},
    {10, 16, 5},
    {-1, 7, 0.2}
  };

  private Hall() {}

  static double[] position(int step) {
    double angle = 2 * Math.PI * step / STEPS;
    return new double[] {
      10 + 6 * Math.cos(angle), 7.5 + 4 * Math.sin(angle), 1.5 + 0.5 * Math.sin(2 * angle)
    };
  }

  static double distance(double[] a, double[] b) {
    return Math.sqrt(
        Math.pow(a[0] - b[0], 2) + Math.pow(a[1] - b[1], 2) + Math.pow(a[2] - b[2], 2));
  }

  /**
   * Returns noisy ranges to every anchor at each step. With {@code outlier}, one is 1 to 5 m long.
   */
  static double[][] ranges(boolean outlier) {
    var random = new SplittableRandom(1);
    double[][] ranges = new double[STEPS][ANCHORS.length];
    for (int step = 0; step < STEPS; step++) {
      for (int i = 0; i < ANCHORS.length; i++) {
        ranges[step][i] = distance(position(step), ANCHORS[i]) + SIGMA * random.nextGaussian();
      }
      ranges[step][random.nextInt(ANCHORS.length)] += outlier ? random.nextDouble(1, 5) : 0;
    }
    return ranges;
  }
}
