package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import java.util.Arrays;

/**
 * A {@link SourceTracker} for a loop with a deadline. Levels wait in a queue, and each tick does a
 * bounded share of the work. It counts that work and does not time it, so a replay is the same.
 */
public final class PacedSourceTracker implements Locator {
  /** The work of one tick, in the units of {@link SourceTracker#stepCost}. */
  private static final int COST_A_TICK = 20_000;

  /** Four seconds of 64 sensors at the usual rate. The oldest level gives way. */
  private static final int QUEUED_LEVELS = 1024;

  private final SourceTracker tracker;
  private final Level[] queue = new Level[QUEUED_LEVELS];
  private long added;
  private long taken;
  private long overflowed;

  public PacedSourceTracker(Site site, SourceSettings settings, Outputs outputs) {
    tracker = new SourceTracker(site, settings, outputs);
    Arrays.setAll(queue, i -> new Level());
  }

  @Override
  public void onLevel(Level level) {
    if (added - taken == QUEUED_LEVELS) {
      taken++;
      overflowed++;
    }
    queue[(int) (added++ % QUEUED_LEVELS)].setTo(level);
  }

  @Override
  public void tick(long timeNanos) {
    int spent = 0;
    while (findWork(timeNanos) && (spent == 0 || spent + tracker.stepCost() <= COST_A_TICK)) {
      spent += tracker.stepCost();
      tracker.step();
    }
  }

  @Override
  public void locate(long timeNanos, Fix into) {
    tracker.locate(timeNanos, into);
  }

  @Override
  public void count(Health into) {
    tracker.count(into);
    into.overflowed += overflowed;
  }

  /** Hands over levels until a window ends, and returns whether one has. */
  private boolean findWork(long timeNanos) {
    while (!tracker.isBusy() && taken < added) {
      taken += tracker.offer(queue[(int) (taken % QUEUED_LEVELS)]) ? 1 : 0;
    }
    if (!tracker.isBusy()) {
      tracker.passTime(timeNanos);
    }
    return tracker.isBusy();
  }
}
