package dev.fieldfix.estimate.cooperative.joint;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * A state that can grow, with its covariance. A measurement touches a few states, so these kernels
 * work on the backing array and cost O(n) or O(n²) in the states that are in use.
 */
final class Gaussian {
  private static final int MOST_TERMS = 16;

  private static final int GROWTH = 16;

  double[] mean;
  private DMatrixRMaj covariance;
  private double[] cross;
  private final int[] termIndex = new int[MOST_TERMS];
  private final double[] termValue = new double[MOST_TERMS];
  private int terms;
  private int size;

  Gaussian(int capacity) {
    mean = new double[capacity];
    cross = new double[capacity];
    covariance = new DMatrixRMaj(capacity, capacity);
  }

  Gaussian(Gaussian other) {
    mean = other.mean.clone();
    cross = new double[mean.length];
    covariance = other.covariance.copy();
    size = other.size;
  }

  /** Adds states, and returns the index of the first. */
  int extend(int count) {
    if (size + count > mean.length) {
      int capacity = size + count + GROWTH;
      var wider = new DMatrixRMaj(capacity, capacity);
      for (int i = 0; i < size; i++) {
        System.arraycopy(covariance.data, i * mean.length, wider.data, i * capacity, size);
      }
      covariance = wider;
      mean = Arrays.copyOf(mean, capacity);
      cross = new double[capacity];
    }
    size += count;
    return size - count;
  }

  double covariance(int i, int j) {
    return covariance.unsafe_get(i, j);
  }

  /** Makes one state independent of all others. */
  void reset(int i, double value, double variance) {
    scale(i, 0);
    mean[i] = value;
    covariance.unsafe_set(i, i, variance);
  }

  /** Multiplies one state by a factor. */
  void scale(int i, double factor) {
    double[] p = covariance.data;
    int stride = mean.length;
    mean[i] *= factor;
    for (int j = 0; j < size; j++) {
      p[j * stride + i] = p[i * stride + j] *= factor;
    }
    p[i * stride + i] *= factor;
  }

  /** Adds a multiple of state {@code from} to state i. */
  void shear(int i, double factor, int from) {
    double[] p = covariance.data;
    int stride = mean.length;
    double variance =
        covariance(i, i) + factor * (2 * covariance(i, from) + factor * covariance(from, from));
    mean[i] += factor * mean[from];
    for (int j = 0; j < size; j++) {
      p[j * stride + i] = p[i * stride + j] += factor * p[from * stride + j];
    }
    p[i * stride + i] = variance;
  }

  void addNoise(int i, int j, double amount) {
    covariance.add(i, j, amount);
    covariance.unsafe_set(j, i, covariance(i, j));
  }

  /** Starts a measurement's row of derivatives. */
  void beginRow() {
    terms = 0;
  }

  void addTerm(int index, double derivative) {
    termIndex[terms] = index;
    termValue[terms++] = derivative;
  }

  /** Returns the variance of the row's prediction, and readies {@link #update}. */
  double project() {
    double[] p = covariance.data;
    Arrays.fill(cross, 0, size, 0);
    for (int t = 0; t < terms; t++) {
      int row = termIndex[t] * mean.length;
      double value = termValue[t];
      for (int j = 0; j < size; j++) {
        cross[j] += value * p[row + j];
      }
    }
    double variance = 0;
    for (int t = 0; t < terms; t++) {
      variance += termValue[t] * cross[termIndex[t]];
    }
    return Math.max(0, variance);
  }

  /** With c = PH', adds {@code pull}·c to the mean and takes {@code shrink}·cc' from P. */
  void update(double pull, double shrink) {
    double[] p = covariance.data;
    for (int i = 0; i < size; i++) {
      mean[i] += pull * cross[i];
      double factor = shrink * cross[i];
      if (factor != 0) {
        int row = i * mean.length;
        for (int j = 0; j < size; j++) {
          p[row + j] -= factor * cross[j];
        }
      }
    }
  }
}
