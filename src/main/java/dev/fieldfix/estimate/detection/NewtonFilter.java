package dev.fieldfix.estimate.detection;

import dev.fieldfix.estimate.motion.AxisStep;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** The extended Kalman filter as a Newton step on the log posterior, and its iterated form. */
public final class NewtonFilter implements RangeFilter {
  private static final int MOST_ITERATIONS = 50;
  private static final int MOST_HALVINGS = 30;
  private static final double NEGLIGIBLE_GAIN = 1e-9;

  /** The curvature that a step uses, and how many steps an update takes. */
  public enum Form {
    /** One step with the Fisher form. */
    FISHER,
    /** One step with the Hessian, as published. The covariance can turn indefinite. */
    PUBLISHED,
    /** The same, but with the Fisher form wherever the covariance would turn indefinite. */
    GUARDED,
    /** Steps with the Fisher form to the posterior's mode, each halved until it gains. */
    ITERATED
  }

  private final Form form;
  private final GaussianState state;
  private final DMatrix3 score = new DMatrix3();
  private final DMatrix3x3 curvature = new DMatrix3x3();
  private final DMatrix3 lambda = new DMatrix3();
  private final DMatrix3 trial = new DMatrix3();
  private final DMatrix3 shift = new DMatrix3();
  private final DMatrix3 point = new DMatrix3();
  private long fallbacks;

  public NewtonFilter(Form form, int dimensions) {
    this.form = form;
    state = new GaussianState(dimensions);
  }

  @Override
  public void start(GaussianState prior) {
    state.setTo(prior);
  }

  @Override
  public void predict(AxisStep step, DMatrix3 input) {
    state.predict(step, input);
  }

  @Override
  public void update(Detections detections) {
    if (form == Form.ITERATED) {
      iterate(detections);
      return;
    }
    detections.expand(state.position, form != Form.FISHER, score, curvature);
    if (form == Form.GUARDED && !state.admits(curvature)) {
      fallbacks++;
      detections.expand(state.position, false, score, curvature);
    }
    state.fuse(score, curvature);
  }

  @Override
  public void confine(int axis, double low, double high) {
    double at = state.position.get(axis, 0);
    if (at < low || at > high) {
      state.position.set(axis, 0, at < low ? low : high);
      state.velocity.set(axis, 0, 0);
    }
  }

  @Override
  public GaussianState state() {
    return state;
  }

  /** Returns how many guarded updates fell back on the Fisher form. */
  public long fallbacks() {
    return fallbacks;
  }

  /** Searches over λ, where the position is the prediction plus P λ. */
  private void iterate(Detections detections) {
    lambda.zero();
    double best = logPosterior(detections, lambda);
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      detections.expand(point, false, score, curvature);
      CommonOps_DDF3.mult(curvature, shift, trial);
      CommonOps_DDF3.addEquals(score, trial);
      state.solve(score, curvature, trial);
      double reached = logPosterior(detections, trial);
      for (int k = 0; k < MOST_HALVINGS && reached < best - NEGLIGIBLE_GAIN; k++) {
        CommonOps_DDF3.addEquals(trial, lambda);
        CommonOps_DDF3.scale(0.5, trial);
        reached = logPosterior(detections, trial);
      }
      if (!(reached > best + NEGLIGIBLE_GAIN)) {
        break;
      }
      lambda.setTo(trial);
      best = reached;
    }
    state.apply(lambda, curvature);
  }

  /** Also leaves the position in {@code point}, and its offset from the mean in {@code shift}. */
  private double logPosterior(Detections detections, DMatrix3 at) {
    CommonOps_DDF3.mult(state.pp, at, shift);
    CommonOps_DDF3.add(state.position, shift, point);
    return detections.logLikelihood(point) - CommonOps_DDF3.dot(at, shift) / 2;
  }
}
