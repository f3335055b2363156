package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Range;

/** An input as the history keeps it. */
sealed interface Event {
  long timeNanos();

  /** A range, and whether it arrived out of order. */
  record Ranged(Range range, boolean late) implements Event {
    @Override
    public long timeNanos() {
      return range.timeNanos;
    }
  }

  /** A node's measured velocity or acceleration. */
  record Moved(long timeNanos, int node, double x, double y, double z) implements Event {
    static Moved of(MotionInput input, double largest) {
      double z = Math.abs(input.z) < largest ? input.z : 0;
      return new Moved(input.timeNanos, input.node, input.x, input.y, z);
    }
  }

  /** A time at which fixes were wanted, so that the supervisor looked. */
  record Asked(long timeNanos) implements Event {}
}
