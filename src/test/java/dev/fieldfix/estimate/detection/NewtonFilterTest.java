package dev.fieldfix.estimate.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.estimate.detection.NewtonFilter.Form;
import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class NewtonFilterTest {
  private final DMatrix3 score = new DMatrix3();
  private final DMatrix3x3 curvature = new DMatrix3x3();
  private final Detections seen = new Detections(4, 2);

  NewtonFilterTest() {
    seen.ranged(3, 0, 1, 2.5, 0.3);
    seen.heard(3, 0, 1);
    seen.ranged(0, -2, 2, 3.4, 0.2);
    seen.missed(-1, 1, 0.5);
  }

  @Test
  void theScoreAndHessianAreTheLikelihoodsDerivativesIn3d() {
    DMatrix3 at = new DMatrix3(0.2, 0.3, -0.1);
    seen.expand(at, true, score, curvature);
    double h = 1e-6;
    for (int i = 0; i < 3; i++) {
      DMatrix3 moved = at.copy();
      moved.set(i, 0, at.get(i, 0) + h);
      DMatrix3 movedScore = new DMatrix3();
      seen.expand(moved, true, movedScore, new DMatrix3x3());
      assertThat((seen.logLikelihood(moved) - seen.logLikelihood(at)) / h)
          .isCloseTo(score.get(i, 0), within(1e-4));
      for (int j = 0; j < 3; j++) {
        assertThat((score.get(j, 0) - movedScore.get(j, 0)) / h)
            .isCloseTo(curvature.get(i, j), within(1e-4));
      }
    }
  }

  @Test
  void theBlockAlgebraEqualsThePlainInformationForm() {
    AxisStep step = new AxisStep();
    MotionModel.autoregressive(0.1, 0.9, 0.05).step(0.3, step);
    DMatrixRMaj transition = onAllAxes(1, step.advance, 0, step.persist);
    DMatrixRMaj covariance = onAllAxes(0.5, 0, 0, 0.2);
    DMatrixRMaj mean = new DMatrixRMaj(6, 1);
    NewtonFilter filter = new NewtonFilter(Form.FISHER, 3);
    filter.start(new GaussianState(3).set(0, 0, 0, 0.5, 0.2));
    for (int k = 0; k < 5; k++) {
      mean = CommonOps_DDRM.mult(transition, mean, null);
      DMatrixRMaj moved = CommonOps_DDRM.mult(transition, covariance, null);
      covariance =
          onAllAxes(step.positionVariance, step.covariance, step.covariance, step.velocityVariance);
      CommonOps_DDRM.multAddTransB(moved, transition, covariance);
      seen.expand(new DMatrix3(mean.get(0), mean.get(1), mean.get(2)), false, score, curvature);
      CommonOps_DDRM.invert(covariance);
      for (int i = 0; i < 9; i++) {
        covariance.add(i / 3, i % 3, curvature.get(i / 3, i % 3));
      }
      CommonOps_DDRM.invert(covariance);
      DMatrixRMaj pull = new DMatrixRMaj(new double[] {score.a1, score.a2, score.a3, 0, 0, 0});
      CommonOps_DDRM.multAdd(covariance, pull, mean);
      filter.predict(step, new DMatrix3());
      filter.update(seen);
    }
    GaussianState state = filter.state();
    for (int i = 0; i < 3; i++) {
      assertThat(state.position.get(i, 0)).isCloseTo(mean.get(i), within(1e-9));
      assertThat(state.velocity.get(i, 0)).isCloseTo(mean.get(3 + i), within(1e-9));
      for (int j = 0; j < 3; j++) {
        assertThat(state.pp.get(i, j)).isCloseTo(covariance.get(i, j), within(1e-9));
        assertThat(state.pv.get(i, j)).isCloseTo(covariance.get(i, 3 + j), within(1e-9));
        assertThat(state.vv.get(i, j)).isCloseTo(covariance.get(3 + i, 3 + j), within(1e-9));
      }
    }
  }

  @Test
  void theIteratedFormEndsAtThePosteriorsMode() {
    NewtonFilter filter = new NewtonFilter(Form.ITERATED, 3);
    filter.start(new GaussianState(3).set(0, 0, 0, 0.5, 0));
    filter.update(seen);
    DMatrix3 mode = filter.state().position;
    seen.expand(mode, false, score, curvature);
    for (int i = 0; i < 3; i++) {
      assertThat(score.get(i, 0)).isCloseTo(mode.get(i, 0) / 0.5, within(1e-3));
    }
  }

  @Test
  void onlyThePublishedFormLetsALongRangeMakeAVarianceNegative() {
    Detections tooLong = new Detections(1, Double.POSITIVE_INFINITY);
    tooLong.ranged(1, 0, 0, 2, 0.1);
    for (Form form : Form.values()) {
      NewtonFilter filter = new NewtonFilter(form, 2);
      filter.start(new GaussianState(2).set(0, 0, 0, 1, 0));
      filter.update(tooLong);
      assertThat(filter.state().pp.a22 < 0).as("%s", form).isEqualTo(form == Form.PUBLISHED);
    }
  }

  private static DMatrixRMaj onAllAxes(double... axis) {
    return CommonOps_DDRM.kron(new DMatrixRMaj(2, 2, true, axis), CommonOps_DDRM.identity(3), null);
  }
}
