package dev.fieldfix.estimate.energy.logrange;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.model.Fix;
import java.util.random.RandomGenerator;

/** A recursive estimate of a source's position. */
public interface SourceFilter {
  /** Moves on by a step, given the measured velocity or acceleration if the model takes one. */
  void predict(AxisStep step, double inputX, double inputY);

  void correct(Objective objective);

  /** Writes the position, velocity and covariance. */
  void write(Fix into);

  default Point position() {
    Fix fix = new Fix();
    write(fix);
    return new Point(fix.x, fix.y);
  }

  /** Returns LMS with a step in m², which is stable below 2 over the largest information. */
  static SourceFilter lms(Start start, double stepSize) {
    return new GainFilter(start, GainFilter.Rule.LMS, stepSize);
  }

  /** Returns LMS whose step is 1 over the trace of the information, which is always stable. */
  static SourceFilter normalisedLms(Start start) {
    return new GainFilter(start, GainFilter.Rule.NORMALISED_LMS, Double.NaN);
  }

  /** Returns RLS that keeps the share {@code forgetting} of its information at each step. */
  static SourceFilter rls(Start start, double forgetting) {
    return new GainFilter(start, GainFilter.Rule.RLS, forgetting);
  }

  static SourceFilter ekf(Start start) {
    return new GainFilter(start, GainFilter.Rule.KALMAN, Double.NaN);
  }

  static SourceFilter particles(Start start, int count, RandomGenerator random) {
    return new BootstrapFilter(start, count, random);
  }

  /** A first guess, with variances along each axis in m² and m²/s². */
  record Start(Point position, double positionVariance, double velocityVariance) {}
}
