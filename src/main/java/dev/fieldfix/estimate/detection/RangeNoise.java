package dev.fieldfix.estimate.detection;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Site;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** What real ranges have and the paper's lack: an unknown noise, outliers, and lasting errors. */
final class RangeNoise {
  private static final double LEAST_SIGMA_METRES = 0.1;
  private static final double MOST_SIGMA_METRES = 10;
  private static final double LEARNING_FACTOR = 1.02;

  /** The median of chi-squared with one degree of freedom. */
  private static final double MEDIAN_SQUARE = 0.455;

  private static final double GATE_SQUARE = 25;

  /** Of the Student-t law that weights a range inside the gate. */
  private static final double DEGREES_OF_FREEDOM = 5;

  private static final long RECENT_NANOS = 3_000_000_000L;

  /** Keeps the dilution finite, at 30 or less, where the anchors' directions are degenerate. */
  private static final double LEAST_GEOMETRY = 1e-3;

  private final DMatrix3 direction = new DMatrix3();
  private final DMatrix3x3 geometry = new DMatrix3x3();
  private final DMatrix3x3 dilution = new DMatrix3x3();
  private double sigmaMetres = LEAST_SIGMA_METRES;

  /**
   * Returns the standard deviation to fuse a range with, or NaN for an outlier.
   *
   * @param predictedVariance of the distance that the filter expects
   * @param claimedMetres the producer's standard deviation, or NaN
   */
  double judge(double innovationMetres, double predictedVariance, double claimedMetres) {
    double sigma = claimedMetres > sigmaMetres ? claimedMetres : sigmaMetres;
    double square = innovationMetres * innovationMetres / (predictedVariance + sigma * sigma);
    // Following the median is safe against any minority of outliers.
    double learnt = sigmaMetres * (square > MEDIAN_SQUARE ? LEARNING_FACTOR : 1 / LEARNING_FACTOR);
    sigmaMetres = Math.min(MOST_SIGMA_METRES, Math.max(LEAST_SIGMA_METRES, learnt));
    if (!(square <= GATE_SQUARE && sigma < Float.MAX_VALUE)) {
      return Double.NaN;
    }
    return sigma * Math.sqrt(Math.max(1, (DEGREES_OF_FREEDOM + square) / (DEGREES_OF_FREEDOM + 1)));
  }

  /**
   * Adds to a fix the covariance of one round of ranges. An anchor's error lasts for seconds, so
   * the averaging that a white-noise filter claims does not take place.
   */
  void widen(Fix fix, DMatrix3 at, int dimensions, Site site, Rounds rounds) {
    geometry.zero();
    int heard = 0;
    for (int i = 0; i < site.size(); i++) {
      if (rounds.isRecent(i, fix.timeNanos, RECENT_NANOS)) {
        direction.setTo(at.a1 - site.x(i), at.a2 - site.y(i), at.a3 - rounds.height(i));
        double square = CommonOps_DDF3.dot(direction, direction) + Double.MIN_NORMAL;
        direction.a3 = dimensions == 3 ? direction.a3 : 0;
        CommonOps_DDF3.multAddOuter(1, geometry, 1 / square, direction, direction, geometry);
        heard++;
      }
    }
    if (heard > dimensions || (heard == dimensions && heard == site.size())) {
      GaussianState.addDiagonal(geometry, LEAST_GEOMETRY, 3);
      CommonOps_DDF3.invert(geometry, dilution);
    }
    double variance = sigmaMetres * sigmaMetres;
    fix.covXx += variance * dilution.a11;
    fix.covXy += variance * dilution.a12;
    fix.covYy += variance * dilution.a22;
    fix.covZz += variance * dilution.a33;
  }
}
