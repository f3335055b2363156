package dev.fieldfix.bounds;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Bounds on tracking a source in the plane (Gustafsson and Gunnarsson). A state's first two entries
 * are the position. Process noise is the covariance added in one step, which avoids the paper's
 * mixing of T·Q and T²·Q.
 */
public final class SourceTrackingBound {
  private static final int MAX_STEPS = 100_000;

  private SourceTrackingBound() {}

  /** Returns the bound on the state's covariance one step and one snapshot later. */
  public static DMatrixRMaj next(
      DMatrixRMaj covariance, DMatrixRMaj transition, DMatrixRMaj noise, LogRangeBound snapshot) {
    int size = covariance.numRows;
    DMatrixRMaj predicted = CommonOps_DDRM.add(sandwich(transition, covariance), noise, null);
    DMatrixRMaj information = new DMatrixRMaj(size, size);
    CommonOps_DDRM.insert(snapshot.information(), information, 0, 0);
    DMatrixRMaj factor = CommonOps_DDRM.identity(size);
    CommonOps_DDRM.multAdd(predicted, information, factor);
    CommonOps_DDRM.invert(factor);
    return CommonOps_DDRM.mult(factor, predicted, null);
  }

  /** Returns where {@link #next} settles, for any motion model. */
  public static DMatrixRMaj settled(
      DMatrixRMaj transition, DMatrixRMaj noise, LogRangeBound snapshot) {
    DMatrixRMaj covariance = noise;
    for (int i = 0; i < MAX_STEPS; i++) {
      double before = rmse(covariance);
      covariance = next(covariance, transition, noise, snapshot);
      if (Math.abs(rmse(covariance) - before) < 1e-14 * before) {
        break;
      }
    }
    return covariance;
  }

  /** Returns the steady state for a random walk, in closed form. The snapshot's bound is finite. */
  public static DMatrixRMaj steadyState(DMatrixRMaj noise, LogRangeBound snapshot) {
    DMatrixRMaj root = squareRoot(snapshot.information());
    DMatrixRMaj inner =
        CommonOps_DDRM.add(noise, 0.25, sandwich(noise, snapshot.information()), null);
    DMatrixRMaj middle = squareRoot(sandwich(root, inner));
    CommonOps_DDRM.invert(root);
    return CommonOps_DDRM.add(sandwich(root, middle), -0.5, noise, null);
  }

  /**
   * Returns the steady RMSE for a random walk and an information that are the same along both axes.
   * Given the smallest eigenvalue of an uneven information, it overstates the bound.
   */
  public static double isotropicRmse(double stepVariance, double information) {
    return Math.sqrt(stepVariance * (Math.sqrt(1 + 4 / (information * stepVariance)) - 1));
  }

  /** Returns the RMSE of position, in metres, that a bound on the state's covariance allows. */
  public static double rmse(DMatrixRMaj covariance) {
    return Math.sqrt(covariance.get(0, 0) + covariance.get(1, 1));
  }

  /** Returns the symmetric root of a 2 by 2 matrix, by the Cayley-Hamilton theorem. */
  private static DMatrixRMaj squareRoot(DMatrixRMaj matrix) {
    double root = Math.sqrt(Math.max(0, CommonOps_DDRM.det(matrix)));
    double scale = 1 / Math.sqrt(CommonOps_DDRM.trace(matrix) + 2 * root);
    return CommonOps_DDRM.add(scale, matrix, scale * root, CommonOps_DDRM.identity(2), null);
  }

  private static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
    return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(outer, inner, null), outer, null);
  }
}
