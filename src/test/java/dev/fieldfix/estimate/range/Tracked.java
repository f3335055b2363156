package dev.fieldfix.estimate.range;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A scenario run through the tracker, with a fix after each range and during silence. */
final class Tracked implements Outputs {
  private static final long HEARTBEAT_NANOS = 250_000_000L;

  final List<Fix> fixes = new ArrayList<>();

  /** Each as its kind and the ids it names, such as {@code ANCHOR_BLOCKED A2}. */
  final Set<String> concerns = new TreeSet<>();

  final Health counts = new Health();
  private final Scenario scenario;
  private final Body truth;

  Tracked(Scenario scenario) {
    this(scenario, Space.of(scenario.site()));
  }

  Tracked(Scenario scenario, Space space) {
    this(scenario, TrackerSettings.of(space), scenario.ranges());
  }

  Tracked(Scenario scenario, TrackerSettings settings, List<Range> ranges) {
    this.scenario = scenario;
    truth = scenario.body(Scenario.TAG);
    var tracker = new RangeTracker(Names.keyOf(Scenario.TAG), scenario.site(), settings, this);
    long newest = 0;
    for (Range range : ranges) {
      for (; newest + HEARTBEAT_NANOS < range.timeNanos; newest += HEARTBEAT_NANOS) {
        locate(tracker, newest + HEARTBEAT_NANOS);
      }
      tracker.onRange(range);
      newest = Math.max(newest, range.timeNanos);
      locate(tracker, newest);
    }
    tracker.count(counts);
  }

  private void locate(RangeTracker tracker, long timeNanos) {
    Fix fix = new Fix();
    tracker.locate(timeNanos, fix);
    fixes.add(fix);
  }

  @Override
  public void onConcern(int node, Concern concern, int subject, int other, double amount) {
    var ids = new TreeSet<>(List.of(scenario.names().name(subject)));
    if (other != Names.NONE) {
      ids.add(scenario.names().name(other));
    }
    concerns.add(concern + " " + String.join(" ", ids));
  }

  List<Fix> between(double from, double to) {
    return fixes.stream()
        .filter(fix -> fix.timeNanos >= from * 1e9 && fix.timeNanos <= to * 1e9)
        .toList();
  }

  Set<Status> statuses(double from, double to) {
    return new TreeSet<>(between(from, to).stream().map(fix -> fix.status).toList());
  }

  /** Returns the horizontal RMSE, which is NaN if any fix is lost. */
  double rmse(double from, double to) {
    return Math.sqrt(
        between(from, to).stream()
            .mapToDouble(fix -> errorX(fix) * errorX(fix) + errorY(fix) * errorY(fix))
            .average()
            .orElseThrow());
  }

  /** Returns the share of errors inside the 95% ellipse. */
  double coverage(double from, double to) {
    return between(from, to).stream()
        .mapToDouble(
            fix -> {
              double x = errorX(fix);
              double y = errorY(fix);
              double area = fix.covXx * fix.covYy - fix.covXy * fix.covXy;
              return fix.covYy * x * x - 2 * fix.covXy * x * y + fix.covXx * y * y <= 5.991 * area
                  ? 1
                  : 0;
            })
        .average()
        .orElseThrow();
  }

  Fix last() {
    return fixes.get(fixes.size() - 1);
  }

  private double errorX(Fix fix) {
    return fix.x - truth.x(fix.timeNanos);
  }

  private double errorY(Fix fix) {
    return fix.y - truth.y(fix.timeNanos);
  }
}
