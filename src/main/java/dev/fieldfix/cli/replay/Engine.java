package dev.fieldfix.cli.replay;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Range;

/**
 * What {@link Replay} drives. For each distinct time it calls {@link #advanceTo}, then {@code
 * onMotion} and {@code onRange} for that time's rows in order of arrival (failure markers and late
 * ranges too), then {@link #locate} once for each non-anchor that they name.
 */
public interface Engine extends Inputs {
  /** Sees the log's first ranges before the run, and may refuse what it could not hold. */
  default void foresee(Range range) {}

  /** Moves to the newest time seen, which only increases. */
  default void advanceTo(long timeNanos) {}

  /** Writes every field of a node's fix at the newest time. */
  void locate(int node, long timeNanos, Fix into);

  /** Ends the run, and warns of what only the whole log shows. */
  default void finish() {}

  /** Adds the counts of all nodes. */
  default void count(Health into) {}

  /** Returns a line for the end of the run, such as the bytes sent, or nothing. */
  default String summary() {
    return "";
  }
}
