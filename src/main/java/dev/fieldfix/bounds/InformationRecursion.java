package dev.fieldfix.bounds;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The equivalent information of a filter's current state (Fröhle and Wymeersch). The blocks are the
 * expected negated second derivatives of a step's log density.
 *
 * @param old A: twice in the old state
 * @param mixed B: once in each
 * @param current C: twice in the new state, with the measurements' information added
 */
public record InformationRecursion(DMatrixRMaj old, DMatrixRMaj mixed, DMatrixRMaj current) {
  /** Returns the recursion of a linear model, whose process noise must have an inverse. */
  public static InformationRecursion linear(
      DMatrixRMaj transition, DMatrixRMaj noise, DMatrixRMaj measured) {
    DMatrixRMaj precision = inverse(noise);
    DMatrixRMaj mixed = CommonOps_DDRM.multTransA(transition, precision, null);
    DMatrixRMaj old = CommonOps_DDRM.mult(mixed, transition, null);
    CommonOps_DDRM.changeSign(mixed);
    return new InformationRecursion(old, mixed, CommonOps_DDRM.add(precision, measured, null));
  }

  /** Returns C − B'(J + A)⁻¹B. */
  public DMatrixRMaj next(DMatrixRMaj information) {
    DMatrixRMaj inner = inverse(CommonOps_DDRM.add(information, old, null));
    DMatrixRMaj result = current.copy();
    CommonOps_DDRM.multAddTransA(-1, mixed, CommonOps_DDRM.mult(inner, mixed, null), result);
    return result;
  }

  /** Returns the position error bound, in metres, of the information on a position. */
  public static double errorBound(DMatrixRMaj information) {
    return Math.sqrt(CommonOps_DDRM.trace(inverse(information)));
  }

  private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
    DMatrixRMaj result = matrix.copy();
    CommonOps_DDRM.invert(result);
    return result;
  }
}
