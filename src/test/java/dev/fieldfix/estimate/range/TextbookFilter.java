package dev.fieldfix.estimate.range;

import dev.fieldfix.estimate.motion.AxisStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The Kalman filter as books print it, on preallocated EJML matrices. */
final class TextbookFilter {
  final DMatrixRMaj x;
  final DMatrixRMaj p;
  final DMatrixRMaj f;
  final DMatrixRMaj q;
  final DMatrixRMaj h;
  private final DMatrixRMaj gain;
  private final DMatrixRMaj column;
  private final DMatrixRMaj square;
  private final DMatrixRMaj product;

  TextbookFilter(int n) {
    x = new DMatrixRMaj(n, 1);
    p = CommonOps_DDRM.identity(n);
    f = CommonOps_DDRM.identity(n);
    q = new DMatrixRMaj(n, n);
    h = new DMatrixRMaj(1, n);
    gain = new DMatrixRMaj(n, 1);
    column = new DMatrixRMaj(n, 1);
    square = new DMatrixRMaj(n, n);
    product = new DMatrixRMaj(n, n);
  }

  void setMotion(AxisStep step) {
    for (int i = 0; i < 3; i++) {
      f.set(i, i + 3, step.advance);
      f.set(i + 3, i + 3, step.persist);
      q.set(i, i, step.positionVariance);
      q.set(i, i + 3, step.covariance);
      q.set(i + 3, i, step.covariance);
      q.set(i + 3, i + 3, step.velocityVariance);
    }
  }

  void predict() {
    CommonOps_DDRM.mult(f, x, column);
    x.setTo(column);
    CommonOps_DDRM.mult(f, p, square);
    CommonOps_DDRM.multTransB(square, f, p);
    CommonOps_DDRM.addEquals(p, q);
  }

  /** Fuses a measurement with the gradient {@link #h}, as P = (I − K H) P. */
  void update(double innovation, double noiseVariance) {
    CommonOps_DDRM.multTransB(p, h, gain);
    CommonOps_DDRM.divide(gain, CommonOps_DDRM.dot(h, gain) + noiseVariance);
    CommonOps_DDRM.addEquals(x, innovation, gain);
    CommonOps_DDRM.setIdentity(square);
    CommonOps_DDRM.multAdd(-1, gain, h, square);
    CommonOps_DDRM.mult(square, p, product);
    p.setTo(product);
  }
}
