package dev.fieldfix.estimate.cooperative.propagation;

import dev.fieldfix.estimate.cooperative.Window;
import java.util.Arrays;

/** The sums over pairs of particles, where nearly all the time goes. */
final class Kernels {
  private static final int STEPS_A_SIGMA = 256;
  static final int SIGMAS = 12;
  private static final double[] BELL = new double[STEPS_A_SIGMA * SIGMAS + 2];

  /** A weight that is lost against the floor. */
  private static final double UNFELT = 1e-6 * Window.FLOOR;

  static {
    Arrays.setAll(BELL, i -> Math.exp(-0.5 * i * i / (STEPS_A_SIGMA * STEPS_A_SIGMA)));
  }

  private Kernels() {}

  /** Returns exp(−u²/2) from a table, to within 2e-6, and 0 beyond 12. */
  static double bell(double u) {
    double at = Math.abs(u) * STEPS_A_SIGMA;
    if (!(at < STEPS_A_SIGMA * SIGMAS)) {
      return 0;
    }
    int below = (int) at;
    return BELL[below] + (at - below) * (BELL[below + 1] - BELL[below]);
  }

  /** Returns Σ weight·ψ(point, target) at each target, for the link potential ψ. */
  static double[] potential(Cloud from, Cloud targets, double metres, double sigma, double reach) {
    double[] sums = new double[targets.size];
    double[] apart = new double[targets.size];
    double perSigma = 1 / sigma;
    double negligible = 1e-10 * from.weights[Cloud.heaviest(from.weights)];
    if (LineSum.suits(from, targets, sigma)) {
      var line = new LineSum(from, sigma, negligible);
      for (int i = 0; i < sums.length; i++) {
        double x = targets.axes[0][i];
        sums[i] =
            line.at(x - metres, x - reach, x) + line.at(x + metres, Math.nextUp(x), x + reach);
      }
      return sums;
    }
    for (int j = 0; j < from.size; j++) {
      double weight = from.weights[j];
      if (weight > negligible) {
        targets.distances(from, j, apart);
        for (int i = 0; i < sums.length; i++) {
          sums[i] += apart[i] <= reach ? weight * bell((apart[i] - metres) * perSigma) : 0;
        }
      }
    }
    return sums;
  }

  /** Returns Σ weight·window(point − target) at each target, plus the floor. */
  static double[] smoothed(Cloud from, Cloud targets, Window window, double sigma) {
    double[] sums = new double[targets.size];
    double[] apart = new double[targets.size];
    double reach = window.reach(sigma);
    double perSigma = 1 / sigma;
    Arrays.fill(sums, Window.FLOOR);
    if (window == Window.GAUSSIAN && LineSum.suits(from, targets, sigma)) {
      var line = new LineSum(from, sigma, 0);
      for (int i = 0; i < sums.length; i++) {
        double x = targets.axes[0][i];
        sums[i] += line.at(x, x - reach, x + reach);
      }
      return sums;
    }
    if (window == Window.TRIANGULAR && from.isOnLine() && targets.isOnLine()) {
      for (int j = 0; j < from.size; j++) {
        if (from.weights[j] > UNFELT) {
          addTriangle(from.axes[0][j], from.weights[j], 1 / reach, targets.axes[0], sums);
        }
      }
      return sums;
    }
    for (int j = 0; j < from.size; j++) {
      targets.distances(from, j, apart);
      double weight = from.weights[j];
      for (int i = 0; i < sums.length; i++) {
        if (apart[i] < reach) {
          double u = apart[i] * perSigma;
          sums[i] += weight * (window == Window.GAUSSIAN ? bell(u) : window.at(u, 1));
        }
      }
    }
    return sums;
  }

  /** Has no branch, so that the compiler can use vector instructions. */
  private static void addTriangle(
      double centre, double weight, double perReach, double[] xs, double[] sums) {
    double half = weight / 2;
    for (int i = 0; i < sums.length; i++) {
      double height = 1 - Math.abs(xs[i] - centre) * perReach;
      sums[i] += half * (height + Math.abs(height));
    }
  }

  /** Returns a prior times some factors at each point, scaled so that it cannot underflow. */
  static double[] product(Prior prior, Cloud at, Iterable<double[]> factors) {
    double[] product = new double[at.size];
    Arrays.setAll(product, i -> prior.density(at, i));
    for (double[] factor : factors) {
      double peak = product[Cloud.heaviest(product)];
      for (int i = 0; peak > 0 && i < product.length; i++) {
        product[i] = product[i] / peak * factor[i];
      }
    }
    return product;
  }
}
