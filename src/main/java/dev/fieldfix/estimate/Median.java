package dev.fieldfix.estimate;

import java.util.Arrays;

/** The median of a sample, for work that may allocate. */
public final class Median {
  /** A normal distribution's standard deviation over its median absolute deviation. */
  public static final double MAD_TO_SIGMA = 1.4826;

  private Median() {}

  /** Returns the middle value, the mean of the two middle ones, or NaN if there are none. */
  public static double of(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }
}
