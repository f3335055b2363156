package dev.fieldfix.cli.source;

import dev.fieldfix.estimate.energy.SensorGain;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** One of the ways to locate a source, as a run over a file sees it. */
public interface Estimator {
  /** Sees all events before any is located. Trackers are never given them. */
  default void learn(List<List<Level>> events) {}

  /** Takes the levels of one time, and returns the fix for that time. */
  Fix locate(long timeNanos, List<Level> levels);

  /** Returns the cost over the plane for one snapshot. */
  DoubleBinaryOperator cost(List<Level> snapshot);

  default List<SensorGain> gains() {
    return List.of();
  }

  /** Returns lines for the summary. */
  default List<String> notes() {
    return List.of();
  }
}
