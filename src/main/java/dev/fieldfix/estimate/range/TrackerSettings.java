package dev.fieldfix.estimate.range;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Space;

/**
 * The little that a tracker has to be told.
 *
 * @param maxLateNanos how late a range may arrive and still be fused at its own time
 */
public record TrackerSettings(Space space, MotionModel motion, long maxLateNanos) {
  /** Returns the defaults: constant velocity, and ranges up to one second late. */
  public static TrackerSettings of(Space space) {
    return new TrackerSettings(space, MotionModel.named(MotionModel.NAMES.get(0)), 1_000_000_000L);
  }

  public TrackerSettings withMotion(MotionModel model) {
    return new TrackerSettings(space, model, maxLateNanos);
  }

  public TrackerSettings withMaxLate(long nanos) {
    return new TrackerSettings(space, motion, nanos);
  }
}
