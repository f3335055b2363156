package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;

/**
 * Follows one source from levels that arrive one at a time, causally and without allocating.
 *
 * <p>A sensor is where the site says, or else where its level says. The fix has a position whenever
 * the levels allow one; a live caller should publish it only if it is {@link Fix#detected}.
 */
public final class SourceTracker implements Locator {
  /** The most pairs of node and channel that a tracker takes; it has room for 256 on any site. */
  public static final int MAX_SENSORS = 1024;

  private static final int GRID_SIDE = 20;

  /** A track this young starts again when a sensor is left out, since that sensor misled it. */
  private static final int YOUNG_WINDOWS = 10;

  /** After this many windows with no detection, three in a row are of a new source. */
  private static final int QUIET_WINDOWS = 12;

  /** The first window is taken at this power, since nothing is yet known of its errors. */
  private static final double START_TEMPER = 0.7;

  /** The log evidence by which a fresh search may outdo the track in each window for free. */
  private static final double ALLOWANCE = 1;

  /** A source is confirmed by this many detections among the windows in the mask. */
  private static final int CONFIRMATIONS = 3;

  private static final int RECENT_WINDOWS = 0b11_1111;

  /** The track restarts once a fresh search has outdone it by this much log evidence. */
  private static final double RESTART_EVIDENCE = 8;

  /** A track with no news for this many times the age of a stale level is lost. */
  private static final int LOST_AFTER = 10;

  /** Errors are new once the source has moved this share of the sensors' spacing. */
  private static final double NEW_PLACE = 0.5;

  private static final double KEEP_CHANNELS = 0.97;
  private static final double KEEP_GAINS = 0.995;

  /** A step tries about this many points, or runs a trial for each few of them. */
  private static final int POINTS_A_STEP = 64;

  private static final int POINTS_A_TRIAL = 8;

  /** What a point costs besides its levels, in levels. */
  private static final int POINT_OVERHEAD = 10;

  /** What moving or resampling all the particles costs, in levels. */
  private static final int SWARM_COST = 6000;

  /** What comes next in the work on a window. The last four start the track afresh. */
  private enum Stage {
    IDLE,
    BEGIN,
    DETECT,
    ABSORB,
    REWEIGH,
    COMPARE,
    LEARN,
    SEARCH,
    EXPLAIN,
    SEARCH_AGAIN,
    SETTLE
  }

  private final SnapshotSolver solver;
  private final Windows windows;
  private final SensorWatch watch;
  private final Swarm swarm;
  private final Outputs outputs;
  private Stage stage = Stage.IDLE;
  private boolean passed;
  private double movedSeconds;
  private boolean tracking;
  private boolean detected;
  private int verdicts;
  private int resets;
  private long updatedNanos;
  private double outdone;
  private int quietWindows;
  private int youth;
  private boolean tainted;
  private boolean followsNoise;

  /** Makes a tracker that reports faulty and missing sensors to {@code outputs}. */
  public SourceTracker(Site site, SourceSettings settings, Outputs outputs) {
    this.outputs = outputs;
    solver = new SnapshotSolver(site, settings, GRID_SIDE, MAX_SENSORS);
    windows = new Windows(solver.sensors, solver.snapshot);
    watch = new SensorWatch(solver.sensors, outputs);
    swarm = new Swarm(solver, settings);
  }

  @Override
  public void onLevel(Level level) {
    while (!offer(level)) {
      finishWindow();
    }
    finishWindow();
  }

  @Override
  public void tick(long timeNanos) {
    passTime(timeNanos);
    finishWindow();
  }

  /** Uses the levels so far without waiting for more, if they are from enough sensors. */
  public void flush() {
    if (solver.snapshot.hasEnoughNodes()) {
      stage = Stage.BEGIN;
      finishWindow();
    }
  }

  /** Takes a level, or returns false if a window must be finished first. Not while busy. */
  boolean offer(Level level) {
    if (tracking && updatedNanos - level.timeNanos > windows.staleNanos()) {
      return true;
    }
    Sensor sensor = solver.sensors.of(level);
    if (sensor == null) {
      return true;
    }
    windows.hear(sensor, level.timeNanos);
    if (windows.isOver(level.timeNanos)) {
      stage = Stage.BEGIN;
      return false;
    }
    windows.add(sensor, level);
    stage = windows.isComplete() ? Stage.BEGIN : Stage.IDLE;
    return true;
  }

  /** Ends a window that has waited long enough. Not while busy. */
  void passTime(long timeNanos) {
    // Levels stamped in the future would otherwise shut out all that follow.
    tracking &= updatedNanos - timeNanos <= windows.staleNanos();
    // Levels are stamped before they travel, so the clock alone ends only a stale window.
    if (windows.isOver(timeNanos - windows.staleNanos() / 2)) {
      stage = Stage.BEGIN;
    }
  }

  /** Returns whether a window has ended and needs more steps. It can locate meanwhile. */
  boolean isBusy() {
    return stage != Stage.IDLE;
  }

  /** Returns about what the next step costs, counted in levels that are tried against a point. */
  int stepCost() {
    int point = solver.snapshot.size() + POINT_OVERHEAD;
    return switch (stage) {
      case BEGIN -> 2 * POINTS_A_STEP * point;
      case REWEIGH -> SWARM_COST;
      case LEARN, EXPLAIN -> solver.posterior.size() * point;
      default -> POINTS_A_STEP * point;
    };
  }

  /** Does a small part of the work on a window. */
  void step() {
    stage =
        switch (stage) {
          case IDLE -> stage;
          case BEGIN -> beginWindow();
          case DETECT ->
              solver.detector.simulate(POINTS_A_STEP / POINTS_A_TRIAL) ? follow() : stage;
          case ABSORB -> swarm.absorb(POINTS_A_STEP) ? Stage.REWEIGH : stage;
          case REWEIGH -> reweigh();
          case COMPARE -> solver.advance(POINTS_A_STEP) ? compare() : stage;
          case LEARN -> learnFromSearch();
          case SEARCH -> solver.advance(POINTS_A_STEP) ? Stage.EXPLAIN : stage;
          case EXPLAIN -> explain();
          case SEARCH_AGAIN -> solver.advance(POINTS_A_STEP) ? startSwarm() : stage;
          case SETTLE -> swarm.absorb(POINTS_A_STEP) ? endWindow() : stage;
        };
  }

  private void finishWindow() {
    while (isBusy()) {
      step();
    }
  }

  private Stage beginWindow() {
    Snapshot snapshot = solver.snapshot;
    watch.seeLevels(snapshot);
    passed = false;
    if (!snapshot.hasEnoughNodes()) {
      outputs.onConcern(
          Fix.SOURCE, Concern.TOO_FEW_SENSORS, Names.NONE, Names.NONE, snapshot.nodeCount());
    } else if (snapshot.hearsAnything()) {
      solver.region.follow(solver.sensors);
      solver.detector.begin();
      return Stage.DETECT;
    }
    return endWindow();
  }

  private Stage follow() {
    passed = solver.detector.passes();
    long timeNanos = windows.timeNanos();
    if (!isAlive(timeNanos)) {
      return restart();
    }
    movedSeconds = Math.max(0, timeNanos - updatedNanos) * 1e-9;
    updatedNanos = Math.max(updatedNanos, timeNanos);
    swarm.move(movedSeconds);
    return Stage.ABSORB;
  }

  private Stage reweigh() {
    swarm.reweigh();
    solver.beginSolving(1);
    return Stage.COMPARE;
  }

  /** Keeps the track, unless the fresh search that has just ended shows it to be wrong. */
  private Stage compare() {
    double fresh = solver.posterior.logIntegral();
    outdone = Math.max(0, outdone + fresh - solver.meanLogLikelihood(swarm) - ALLOWANCE);
    boolean newSource =
        passed && followsNoise && (outdone > RESTART_EVIDENCE / 2 || (verdicts & 0b11) == 0b11);
    return !newSource && !tainted && outdone < RESTART_EVIDENCE ? Stage.LEARN : restart();
  }

  private Stage learnFromSearch() {
    // Not by the track: its lag would be learnt as error in the levels, and make it lag more.
    solver.likelihood.explain(solver.posterior);
    // With no source the residuals are those of a made-up one, and say nothing of gains.
    learn(detected ? movedSeconds * swarm.speed() : 0);
    return endWindow();
  }

  private Stage restart() {
    // It may be another source, of another power.
    solver.region.resetReference();
    solver.learning.forget(0, 1);
    solver.learning.apply();
    solver.beginSolving(1);
    return Stage.SEARCH;
  }

  private Stage explain() {
    solver.likelihood.explain(solver.posterior);
    learn(0);
    solver.beginSolving(START_TEMPER);
    return Stage.SEARCH_AGAIN;
  }

  private Stage startSwarm() {
    if (solver.isAmbiguous()) {
      solver.posterior.keepLikeliest();
    }
    swarm.start(solver.posterior);
    outdone = 0;
    youth = YOUNG_WINDOWS;
    followsNoise = false;
    resets += tracking ? 1 : 0;
    updatedNanos = tracking ? Math.max(updatedNanos, windows.timeNanos()) : windows.timeNanos();
    tracking = true;
    return Stage.SETTLE;
  }

  private Stage endWindow() {
    quietWindows = passed ? 0 : Math.min(QUIET_WINDOWS, quietWindows + 1);
    followsNoise = !detected && (followsNoise || quietWindows == QUIET_WINDOWS);
    verdicts = (verdicts << 1 | (passed ? 1 : 0)) & RECENT_WINDOWS;
    detected = Integer.bitCount(verdicts) >= (detected ? 1 : CONFIRMATIONS);
    windows.next();
    return Stage.IDLE;
  }

  private void learn(double travelledMetres) {
    Snapshot snapshot = solver.snapshot;
    tainted = watch.seeResiduals(snapshot) && youth > 0;
    youth = Math.max(0, youth - 1);
    for (int start = 0, end; start < snapshot.size(); start = end) {
      end = snapshot.channelEnd(start);
      Channel channel = solver.sensors.channel(snapshot.get(start).channel);
      channel.budget.add(snapshot, start, end, channel);
    }
    double news = Math.min(1, travelledMetres / (NEW_PLACE * solver.region.spacing()));
    solver.learning.forget(KEEP_CHANNELS, Math.pow(KEEP_GAINS, news));
    solver.learning.add(snapshot, 1, news);
    solver.learning.apply();
  }

  private boolean isAlive(long timeNanos) {
    return tracking && timeNanos - updatedNanos <= LOST_AFTER * windows.staleNanos();
  }

  @Override
  public void locate(long timeNanos, Fix into) {
    boolean alive = isAlive(timeNanos);
    solver.begin(timeNanos, into, alive);
    into.resets = resets;
    if (!alive) {
      return;
    }
    long age = Math.max(0, timeNanos - updatedNanos);
    swarm.foresee(age * 1e-9, into);
    boolean recent = age <= windows.staleNanos();
    into.detected = detected && recent;
    if (!recent) {
      into.status = Status.COASTING;
    } else {
      into.status = solver.region.mirrors(into.x, into.y) ? Status.AMBIGUOUS : Status.OK;
    }
  }

  @Override
  public void count(Health into) {
    into.overflowed += solver.sensors.overflowed();
  }

  /** Returns what has been learnt so far. Allocates. */
  public SiteKnowledge knowledge() {
    return SiteKnowledge.of(solver.sensors);
  }
}
