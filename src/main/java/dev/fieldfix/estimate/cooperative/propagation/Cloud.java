package dev.fieldfix.estimate.cooperative.propagation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Weighted points. There are always three axes, and those that are not in use stay 0. */
final class Cloud {
  final int size;
  final double[][] axes;
  final double[] weights;

  /** Makes points at the origin, each of weight 1. */
  Cloud(int size) {
    this.size = size;
    axes = new double[3][size];
    weights = new double[size];
    Arrays.fill(weights, 1);
  }

  static Cloud drawn(Prior prior, int size, SplittableRandom random) {
    var cloud = new Cloud(size);
    for (int i = 0; i < size; i++) {
      cloud.set(i, prior.sample(random));
    }
    return cloud;
  }

  static Cloud joined(List<Cloud> parts) {
    var all = new Cloud(parts.stream().mapToInt(part -> part.size).sum());
    int at = 0;
    for (Cloud part : parts) {
      for (int k = 0; k < 3; k++) {
        System.arraycopy(part.axes[k], 0, all.axes[k], at, part.size);
      }
      at += part.size;
    }
    return all;
  }

  void set(int i, double[] point) {
    for (int k = 0; k < point.length; k++) {
      axes[k][i] = point[k];
    }
  }

  double[] point(int i, int dims) {
    return Arrays.copyOf(new double[] {axes[0][i], axes[1][i], axes[2][i]}, dims);
  }

  /** Writes each point's distance from point i of another cloud. */
  void distances(Cloud other, int i, double[] into) {
    double[] xs = axes[0];
    double[] ys = axes[1];
    double[] zs = axes[2];
    double x = other.axes[0][i];
    double y = other.axes[1][i];
    double z = other.axes[2][i];
    for (int j = 0; j < size; j++) {
      into[j] =
          Math.sqrt(
              (xs[j] - x) * (xs[j] - x) + (ys[j] - y) * (ys[j] - y) + (zs[j] - z) * (zs[j] - z));
    }
  }

  /** Makes the weights sum to 1. If all are 0 it makes them equal, and returns false. */
  boolean normalise() {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    for (int i = 0; i < size; i++) {
      weights[i] = sum > 0 ? weights[i] / sum : 1.0 / size;
    }
    return sum > 0;
  }

  /**
   * Draws equally weighted points in proportion to the normalised weights.
   *
   * @param evenly false for independent draws, as published; true for systematic ones, which vary
   *     less
   */
  Cloud resampled(int count, boolean evenly, SplittableRandom random) {
    var drawn = new Cloud(count);
    double offset = random.nextDouble();
    double[] marks = new double[count];
    Arrays.setAll(marks, i -> evenly ? (i + offset) / count : random.nextDouble());
    Arrays.sort(marks);
    int source = 0;
    double reached = weights[0];
    for (int i = 0; i < count; i++) {
      while (reached <= marks[i] && source < size - 1) {
        reached += weights[++source];
      }
      for (int k = 0; k < 3; k++) {
        drawn.axes[k][i] = axes[k][source];
      }
    }
    return drawn;
  }

  /** Returns the mean, taking no account of the weights. */
  double mean(int axis) {
    double sum = 0;
    for (double value : axes[axis]) {
      sum += value;
    }
    return sum / size;
  }

  /** Returns the deviation along an axis, likewise. */
  double deviation(int axis) {
    double mean = mean(axis);
    double sum = 0;
    for (double value : axes[axis]) {
      sum += (value - mean) * (value - mean);
    }
    return Math.sqrt(sum / size);
  }

  static int heaviest(double[] weights) {
    int best = 0;
    for (int i = 1; i < weights.length; i++) {
      best = weights[i] > weights[best] ? i : best;
    }
    return best;
  }

  double least(int axis) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : axes[axis]) {
      least = value < least ? value : least;
    }
    return least;
  }

  double greatest(int axis) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (double value : axes[axis]) {
      greatest = value > greatest ? value : greatest;
    }
    return greatest;
  }

  boolean isOnLine() {
    for (int i = 0; i < size; i++) {
      if (axes[1][i] != 0 || axes[2][i] != 0) {
        return false;
      }
    }
    return true;
  }
}
