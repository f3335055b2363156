package dev.fieldfix.estimate.calibration;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The weighted least-squares solution of error(i, j) = delay(i) + delay(j), and its worst pair. */
final class PairSolution {
  /** A pair with less redundancy than this is checked by no other, and cannot be spared. */
  private static final double LEAST_REDUNDANCY = 1e-6;

  final List<PairErrors> pairs;

  private final DMatrixRMaj covariance;
  private final DMatrixRMaj delays;
  private final int spare;
  private final double chiSquared;

  /** The pairs must determine every delay. */
  PairSolution(int nodes, List<PairErrors> pairs) {
    this.pairs = pairs;
    covariance = new DMatrixRMaj(nodes, nodes);
    DMatrixRMaj sums = new DMatrixRMaj(nodes, 1);
    for (PairErrors pair : pairs) {
      double weight = 1 / (pair.sigmaMetres * pair.sigmaMetres);
      for (int row : new int[] {pair.first, pair.second}) {
        covariance.add(row, pair.first, weight);
        covariance.add(row, pair.second, weight);
        sums.add(row, 0, weight * pair.metres);
      }
    }
    CommonOps_DDRM.invertSPD(covariance, covariance);
    delays = CommonOps_DDRM.mult(covariance, sums, null);
    spare = pairs.size() - nodes;
    chiSquared = pairs.stream().mapToDouble(p -> Math.pow(residual(p) / p.sigmaMetres, 2)).sum();
  }

  double delay(int node) {
    return delays.get(node);
  }

  double sigma(int node) {
    return scatter() * Math.sqrt(covariance.get(node, node));
  }

  /** Returns how many more pairs there are than delays. */
  int spare() {
    return spare;
  }

  /** Returns how much more the pairs disagree than their uncertainties allow, at least 1. */
  double scatter() {
    return spare == 0 ? 1 : Math.sqrt(Math.max(1, chiSquared / spare));
  }

  double residual(PairErrors pair) {
    return pair.metres - delay(pair.first) - delay(pair.second);
  }

  /** Returns a residual's size in its own standard deviations. */
  double surprise(PairErrors pair) {
    double own = pair.sigmaMetres * pair.sigmaMetres;
    double fitted =
        covariance.get(pair.first, pair.first)
            + 2 * covariance.get(pair.first, pair.second)
            + covariance.get(pair.second, pair.second);
    return own - fitted < LEAST_REDUNDANCY * own
        ? 0
        : Math.abs(residual(pair)) / Math.sqrt(own - fitted);
  }
}
