package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * Locates separate events, each given as the levels that it caused. The answer is the posterior
 * mean and covariance, so the ellipse includes not knowing the power, the exponent and the noise.
 *
 * <p>The model is symmetric: give beacons as the site and what one receiver hears of them as the
 * levels, and the fix is the receiver's.
 */
public final class EventLocator {
  private static final int GRID_SIDE = 32;
  private static final int ROUNDS = 5;

  /** Learning reads an even sample of a long log. */
  private static final int MAX_LESSONS = 200;

  /** Events closer than this share of the sensors' spacing have much the same errors. */
  private static final double SAME_PLACE = 0.25;

  /** Errors of neighbouring sensors are alike, so levels say less than independent ones would. */
  private static final double TEMPER = 0.9;

  private record Place(double x, double y, double spread) {}

  private final SnapshotSolver solver;
  private final Outputs outputs;

  /** Makes a locator that reports faulty and missing sensors to {@code outputs}. */
  public EventLocator(Site site, SourceSettings settings, Outputs outputs) {
    solver = new SnapshotSolver(site, settings, GRID_SIDE, Integer.MAX_VALUE);
    this.outputs = outputs;
  }

  /** Learns the site from events: gains, faulty sensors, exponents and noise. Optional. */
  public void learn(List<List<Level>> events) {
    EventFaults faults = new EventFaults(solver.sensors, outputs);
    for (List<Level> event : events) {
      load(event);
      faults.seeLevels(solver.snapshot);
    }
    faults.leaveOutStuck();
    solver.region.cover(solver.sensors);
    int count = Math.min(events.size(), MAX_LESSONS);
    List<List<Level>> lessons =
        IntStream.range(0, count)
            .mapToObj(i -> events.get((int) ((long) i * events.size() / count)))
            .toList();
    double[] weights = new double[count];
    int round = 0;
    while (round++ < ROUNDS) {
      weights = study(lessons, weights, faults);
      if (faults.leaveOutWorst()) {
        // What was learnt with that sensor in is tainted.
        solver.learning.forget(0, 0);
        round = 0;
        weights = new double[count];
      }
      solver.learning.apply();
    }
  }

  /** Explains each event once, and returns the weight that each deserves for its place. */
  private double[] study(List<List<Level>> lessons, double[] weights, EventFaults faults) {
    solver.learning.forget(0, 0);
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < lessons.size(); i++) {
      Place place = new Place(Double.NaN, Double.NaN, 0);
      if (load(lessons.get(i))) {
        solver.solve(1);
        solver.likelihood.explain(solver.posterior);
        solver.learning.add(solver.snapshot, weights[i] > 0 ? weights[i] : 1, weights[i]);
        faults.seeResiduals(solver.snapshot);
        Gaussian whole = solver.posterior.whole;
        place = new Place(whole.x, whole.y, whole.xx + whole.yy);
      }
      places.add(place);
    }
    return places.stream().mapToDouble(place -> 1 / Math.max(1, crowd(place, places))).toArray();
  }

  private double crowd(Place place, List<Place> places) {
    double same = SAME_PLACE * solver.region.spacing();
    double crowd = 0;
    for (Place other : places) {
      double squared = Math.pow(place.x() - other.x(), 2) + Math.pow(place.y() - other.y(), 2);
      double reach = same * same + (place.spread() + other.spread()) / 4;
      crowd += Double.isNaN(squared) ? 0 : Math.exp(-squared / reach);
    }
    return crowd;
  }

  /** Returns the fix of one event, at the time of its first level. */
  public Fix locate(List<Level> event) {
    boolean located = load(event);
    Fix fix = new Fix();
    solver.begin(event.isEmpty() ? 0 : event.get(0).timeNanos, fix, located);
    if (!solver.snapshot.hasEnoughNodes()) {
      outputs.onConcern(
          Fix.SOURCE, Concern.TOO_FEW_SENSORS, Names.NONE, Names.NONE, solver.snapshot.nodeCount());
    }
    if (!located) {
      return fix;
    }
    solver.region.cover(solver.sensors);
    solver.solveAllowingOddPower(TEMPER);
    Gaussian whole = solver.posterior.whole;
    boolean ambiguous = solver.isAmbiguous();
    Gaussian chosen = ambiguous ? solver.posterior.likeliest : whole;
    fix.status =
        ambiguous || solver.region.mirrors(chosen.x, chosen.y) ? Status.AMBIGUOUS : Status.OK;
    fix.x = chosen.x;
    fix.y = chosen.y;
    double dx = chosen.x - whole.x;
    double dy = chosen.y - whole.y;
    fix.covXx = whole.xx + dx * dx;
    fix.covXy = whole.xy + dx * dy;
    fix.covYy = whole.yy + dy * dy;
    fix.detected = solver.detector.detects();
    return fix;
  }

  /** Returns whether an event's levels show a source, at the settings' false-alarm rate. */
  public boolean detects(List<Level> event) {
    if (!load(event)) {
      return false;
    }
    solver.region.cover(solver.sensors);
    return solver.detector.detects();
  }

  /** Returns what has been learnt so far. */
  public SiteKnowledge knowledge() {
    return SiteKnowledge.of(solver.sensors);
  }

  /** Returns minus twice the log likelihood of an event, valid until this locator's next call. */
  public DoubleBinaryOperator cost(List<Level> event) {
    load(event);
    solver.region.cover(solver.sensors);
    return (x, y) -> -2 * solver.likelihood.at(x, y);
  }

  private boolean load(List<Level> event) {
    solver.snapshot.clear();
    solver.likelihood.powerDoubt = 0;
    for (Level level : event) {
      Sensor sensor = solver.sensors.of(level);
      if (sensor != null) {
        solver.snapshot.add(sensor, level);
      }
    }
    return solver.snapshot.hasEnoughNodes() && solver.snapshot.hearsAnything();
  }
}
