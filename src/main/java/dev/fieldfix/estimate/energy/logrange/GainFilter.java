package dev.fieldfix.estimate.energy.logrange;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.model.Fix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * LMS, RLS and the EKF, which all add a matrix times the score H'R⁻¹e and differ in that matrix.
 * The covariance is the error's under the motion model, whichever matrix is used.
 */
final class GainFilter implements SourceFilter {
  enum Rule {
    LMS,
    NORMALISED_LMS,
    RLS,
    KALMAN
  }

  private static final int SIZE = 4;

  private final Rule rule;
  private final double parameter;
  private DMatrixRMaj state;
  private DMatrixRMaj covariance;
  private DMatrixRMaj gain;

  GainFilter(Start start, Rule rule, double parameter) {
    this.rule = rule;
    this.parameter = parameter;
    double p = start.positionVariance();
    double v = start.velocityVariance();
    state = new DMatrixRMaj(new double[] {start.position().x(), start.position().y(), 0, 0});
    covariance = CommonOps_DDRM.diag(p, p, v, v);
    gain =
        rule == Rule.LMS
            ? CommonOps_DDRM.diag(parameter, parameter, 0, 0)
            : CommonOps_DDRM.diag(p, p, 0, 0);
  }

  @Override
  public void predict(AxisStep step, double inputX, double inputY) {
    DMatrixRMaj transition = CommonOps_DDRM.diag(1, 1, step.persist, step.persist);
    transition.set(0, 2, step.advance);
    transition.set(1, 3, step.advance);
    state = times(transition, state);
    covariance = sandwich(transition, covariance);
    for (int p = 0; p < 2; p++) {
      double input = p == 0 ? inputX : inputY;
      state.add(p, 0, step.inputToPosition * input);
      state.add(p + 2, 0, step.inputToVelocity * input);
      covariance.add(p, p, step.positionVariance);
      covariance.add(p, p + 2, step.covariance);
      covariance.add(p + 2, p, step.covariance);
      covariance.add(p + 2, p + 2, step.velocityVariance);
    }
  }

  @Override
  public void correct(Objective objective) {
    Linearisation local = objective.linearise(position());
    DMatrixRMaj information = new DMatrixRMaj(SIZE, SIZE);
    CommonOps_DDRM.insert(local.information(), information, 0, 0);
    if (rule == Rule.RLS) {
      CommonOps_DDRM.divide(gain, parameter);
      gain = informed(gain, information);
    } else if (rule == Rule.NORMALISED_LMS) {
      double size = 1 / Math.max(1e-12, local.xx() + local.yy());
      gain = CommonOps_DDRM.diag(size, size, 0, 0);
    } else if (rule == Rule.KALMAN) {
      // The posterior covariance times H'R⁻¹ is the Kalman gain; Table IV prints P⁻H'.
      gain = informed(covariance, information);
    }
    CommonOps_DDRM.multAdd(
        gain, new DMatrixRMaj(new double[] {local.scoreX(), local.scoreY(), 0, 0}), state);
    DMatrixRMaj kept = CommonOps_DDRM.identity(SIZE);
    CommonOps_DDRM.multAdd(-1, gain, information, kept);
    covariance = CommonOps_DDRM.add(sandwich(kept, covariance), sandwich(gain, information), null);
  }

  /** Returns (P⁻¹ + J)⁻¹, in a form that needs neither to be invertible. */
  private static DMatrixRMaj informed(DMatrixRMaj prior, DMatrixRMaj information) {
    DMatrixRMaj factor = CommonOps_DDRM.identity(SIZE);
    CommonOps_DDRM.multAdd(prior, information, factor);
    CommonOps_DDRM.invert(factor);
    return times(factor, prior);
  }

  private static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, null);
  }

  private static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
    return CommonOps_DDRM.multTransB(times(outer, inner), outer, null);
  }

  @Override
  public void write(Fix into) {
    into.x = state.get(0);
    into.y = state.get(1);
    into.vx = state.get(2);
    into.vy = state.get(3);
    into.covXx = covariance.get(0, 0);
    into.covXy = covariance.get(0, 1);
    into.covYy = covariance.get(1, 1);
  }
}
