package dev.fieldfix.estimate.detection;

import dev.fieldfix.estimate.motion.AxisStep;
import org.ejml.data.DMatrix3;

/** The algebra of a filter, with no gate, clock or status. No method allocates. */
public interface RangeFilter {
  /** Starts from a law in which position and velocity are independent. */
  void start(GaussianState prior);

  /** Moves one step on, given the measured input or zeros. */
  void predict(AxisStep step, DMatrix3 input);

  void update(Detections detections);

  /** Brings the position along an axis within limits. */
  void confine(int axis, double low, double high);

  /** Returns the mean and covariance, which are only to be read, and only until the next call. */
  GaussianState state();
}
