package dev.fieldfix.cli.source;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import java.util.List;

/** A fix, its levels, and the true position, which is NaN if unknown. */
record Scene(Fix fix, List<Level> levels, Fix truth) {
  /** Returns the truth if there is one, and otherwise the fix. */
  Fix best() {
    return Double.isNaN(truth.x) ? fix : truth;
  }

  double error() {
    return Math.hypot(fix.x - truth.x, fix.y - truth.y);
  }
}
