package dev.fieldfix.estimate.cooperative.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class GaussianTest {
  private static final int SIZE = 6;

  @Test
  void theKernelsEqualThePlainMatrixForms() {
    var random = new Random(1);
    var state = new Gaussian(SIZE + 3);
    state.extend(SIZE);
    DMatrixRMaj p = CommonOps_DDRM.identity(SIZE);
    var x = new DMatrixRMaj(SIZE, 1);
    for (int i = 0; i < SIZE; i++) {
      state.reset(i, 0, 1);
    }
    for (int step = 0; step < 30; step++) {
      int a = step % SIZE;
      int b = (a + 1 + random.nextInt(SIZE - 1)) % SIZE;
      state.shear(a, 0.3, b);
      state.scale(b, 0.9);
      state.addNoise(b, b, 0.2);
      DMatrixRMaj f = CommonOps_DDRM.identity(SIZE);
      f.set(a, b, 0.3);
      f.set(b, b, 0.9);
      x = CommonOps_DDRM.mult(f, x, null);
      p = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(f, p, null), f, null);
      p.add(b, b, 0.2);

      var h = new DMatrixRMaj(SIZE, 1);
      h.set(a, 1);
      h.set(b, -0.5);
      DMatrixRMaj cross = CommonOps_DDRM.mult(p, h, null);
      double s = CommonOps_DDRM.dot(h, cross) + 0.1;
      CommonOps_DDRM.addEquals(x, 1 / s, cross);
      CommonOps_DDRM.multAddTransB(-1 / s, cross, cross, p);
      state.beginRow();
      state.addTerm(a, 1);
      state.addTerm(b, -0.5);
      assertThat(state.project() + 0.1).isCloseTo(s, within(1e-10));
      state.update(1 / s, 1 / s);
    }
    for (int i = 0; i < SIZE * SIZE; i++) {
      assertThat(state.covariance(i / SIZE, i % SIZE)).isCloseTo(p.get(i), within(1e-10));
      assertThat(state.mean[i % SIZE]).isCloseTo(x.get(i % SIZE), within(1e-10));
    }
  }
}
