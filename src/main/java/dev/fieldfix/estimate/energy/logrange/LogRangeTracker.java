package dev.fieldfix.estimate.energy.logrange;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs one of the paper's filters on levels that arrive one at a time. It allocates. */
public final class LogRangeTracker implements Inputs {
  /** Of a new track's velocity along each axis, in m²/s². */
  private static final double START_VELOCITY_VARIANCE = 25;

  /** A step is taken once this share of the known sensors has reported anew. */
  private static final double QUORUM = 0.9;

  /** What has been summed of one channel along the track. */
  private static final class History {
    final PathSums path = new PathSums();
    double squares;
    double freedom;
  }

  private final LevelModel model;
  private final LogRangeLocator starter;
  private final Function<SourceFilter.Start, SourceFilter> maker;
  private final MotionModel motion;
  private final boolean accumulate;
  private final Map<List<Integer>, Level> pending = new LinkedHashMap<>();
  private final Set<List<Integer>> known = new HashSet<>();
  private final Map<Integer, History> histories = new HashMap<>();
  private final AxisStep step = new AxisStep();
  private @Nullable SourceFilter filter;
  private long filterNanos;
  private boolean overdue;
  private double inputX;
  private double inputY;

  /**
   * Makes a tracker.
   *
   * @param maker makes the filter, at the first snapshot and again if it leaves the rectangle
   * @param accumulate whether power and exponent are constant, and not fitted afresh at each step
   */
  public LogRangeTracker(
      LevelModel model,
      Function<SourceFilter.Start, SourceFilter> maker,
      MotionModel motion,
      boolean accumulate,
      Outputs outputs) {
    this.model = model;
    this.maker = maker;
    this.motion = motion;
    this.accumulate = accumulate;
    starter = new LogRangeLocator(model, outputs);
  }

  @Override
  public void onLevel(Level level) {
    if (model.isUsable(level)) {
      List<Integer> sensor = List.of(level.node, level.channel);
      known.add(sensor);
      overdue |= pending.put(sensor, new Level().setTo(level)) != null;
    }
  }

  @Override
  public void onMotion(MotionInput input) {
    advance(input.timeNanos);
    inputX = input.x;
    inputY = input.y;
  }

  /** Takes in the levels so far, if there are enough, and returns the fix for a time. */
  public Fix locate(long timeNanos) {
    advance(timeNanos);
    List<Level> levels = List.copyOf(pending.values());
    Map<Integer, Readings> readings = model.readings(levels);
    if (!readings.isEmpty() && (overdue || pending.size() >= QUORUM * known.size())) {
      if (filter != null) {
        filter.correct(objective(readings));
      }
      if (filter == null || !model.grid.isNear(filter.position())) {
        filter = start(levels);
      }
      remember(readings, filter.position());
      pending.clear();
      overdue = false;
    }
    Fix fix = new Fix().setLost(timeNanos, Fix.SOURCE);
    if (filter != null) {
      filter.write(fix);
      fix.status = Status.OK;
      fix.z = model.height();
      if (!motion.hasVelocity()) {
        fix.vx = fix.vy = Double.NaN;
      }
    }
    return fix;
  }

  private void advance(long timeNanos) {
    if (filter != null && timeNanos > filterNanos) {
      motion.step((timeNanos - filterNanos) * 1e-9, step);
      filter.predict(step, inputX, inputY);
    }
    filterNanos = filter == null ? timeNanos : Math.max(filterNanos, timeNanos);
  }

  private SourceFilter start(List<Level> levels) {
    histories.clear();
    Fix first = starter.locate(levels);
    return maker.apply(
        new SourceFilter.Start(
            new Point(first.x, first.y),
            first.covXx + first.covYy,
            motion.hasVelocity() ? START_VELOCITY_VARIANCE : 0));
  }

  private Objective objective(Map<Integer, Readings> readings) {
    List<Readings> all = new ArrayList<>();
    readings.forEach(
        (channel, fresh) -> {
          History history = history(channel);
          Readings scaled = LevelModel.withSigma(fresh, history.squares, history.freedom);
          all.add(accumulate ? scaled.after(history.path) : scaled);
        });
    return new Objective(model.criterion, all);
  }

  private void remember(Map<Integer, Readings> readings, Point source) {
    readings.forEach(
        (channel, fresh) -> {
          History history = history(channel);
          PathFit fit = fresh.fit(source);
          history.squares += fit.squares();
          history.freedom += fit.freedom();
          fresh.addTo(history.path, source);
        });
  }

  private History history(int channel) {
    return histories.computeIfAbsent(channel, unused -> new History());
  }
}
