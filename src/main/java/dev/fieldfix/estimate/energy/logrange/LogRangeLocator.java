package dev.fieldfix.estimate.energy.logrange;

import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Status;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Locates events as the paper does: the criterion's minimum, with the inverse information. */
public final class LogRangeLocator {
  private static final double FIT_LEVEL = 0.05;

  private final LevelModel model;
  private final Outputs outputs;
  private int tested;
  private int fitting;

  public LogRangeLocator(LevelModel model, Outputs outputs) {
    this.model = model;
    this.outputs = outputs;
  }

  /** Returns the fix of an event, which has a level at least. It does not test for a source. */
  public Fix locate(List<Level> event) {
    Fix fix = new Fix().setLost(event.get(0).timeNanos, Fix.SOURCE);
    List<Readings> given = List.copyOf(model.readings(event).values());
    if (given.isEmpty()) {
      int nodes = Math.min(model.nodeCount(event), SourceSettings.MIN_SENSORS - 1);
      outputs.onConcern(Fix.SOURCE, Concern.TOO_FEW_SENSORS, Names.NONE, Names.NONE, nodes);
      return fix;
    }
    List<Readings> all = model.withSigmas(given);
    Point at = model.minimise(all);
    Objective squares = new Objective(Criterion.NLS, all);
    Linearisation local = squares.linearise(at);
    // The rectangle bounds what the levels leave free.
    double xx = local.xx() + 1 / model.grid.variance();
    double yy = local.yy() + 1 / model.grid.variance();
    double determinant = xx * yy - local.xy() * local.xy();
    fix.status = Status.OK;
    fix.x = at.x();
    fix.y = at.y();
    fix.z = model.height();
    fix.covXx = yy / determinant;
    fix.covXy = -local.xy() / determinant;
    fix.covYy = xx / determinant;
    if (LevelModel.sigmasAreGiven(given) && squares.freedom() > 2) {
      tested++;
      fitting += squares.fitProbability(at) > FIT_LEVEL ? 1 : 0;
    }
    return fix;
  }

  /** Returns the criterion over the plane, for an event that can be located. */
  public DoubleBinaryOperator cost(List<Level> event) {
    Objective objective =
        new Objective(
            model.criterion, model.withSigmas(List.copyOf(model.readings(event).values())));
    return (x, y) -> objective.cost(new Point(x, y));
  }

  /** Returns how many events took the 95% chi-square fit test, which needs sigmas to be given. */
  public int tested() {
    return tested;
  }

  /** Returns how many passed it. */
  public int fitting() {
    return fitting;
  }
}
