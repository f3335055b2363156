package dev.fieldfix.estimate.calibration;

import dev.fieldfix.estimate.Median;
import java.util.Arrays;

/** The errors of the ranges between two nodes, and what they say of the pair's constant error. */
final class PairErrors {
  /** What no number of ranges averages away: the survey of the positions, and multipath. */
  private static final double FLOOR_METRES = 0.02;

  /** The noise of one range, assumed until there are enough to measure it. */
  private static final double USUAL_NOISE_METRES = 0.1;

  private static final int ENOUGH_FOR_NOISE = 8;
  private static final double MEDIAN_INEFFICIENCY = 1.2533;

  /** The nodes, by their places in the fit. */
  final int first;

  final int second;

  double metres;
  double sigmaMetres;
  int count;

  private double[] errors = new double[4];

  PairErrors(int first, int second) {
    this.first = first;
    this.second = second;
  }

  void add(double error) {
    if (count == errors.length) {
      errors = Arrays.copyOf(errors, 2 * count);
    }
    errors[count++] = error;
  }

  /** Sets {@link #metres} to the median, and {@link #sigmaMetres} to its uncertainty. */
  void summarise() {
    double[] sample = Arrays.copyOf(errors, count);
    metres = Median.of(sample);
    Arrays.setAll(sample, i -> Math.abs(sample[i] - metres));
    double noise =
        count < ENOUGH_FOR_NOISE ? USUAL_NOISE_METRES : Median.MAD_TO_SIGMA * Median.of(sample);
    // Both ends may have logged each exchange, so only half the rows count as independent.
    double independent = Math.max(1, count / 2.0);
    sigmaMetres = Math.hypot(FLOOR_METRES, MEDIAN_INEFFICIENCY * noise / Math.sqrt(independent));
  }
}
