package dev.fieldfix.node;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Recorder;
import dev.fieldfix.model.Status;
import org.jspecify.annotations.Nullable;

/** Routes inputs to the estimators and decides when a fix goes out. It reads no clock. */
final class Node implements Inputs {
  private static final long SOURCE_EVERY_NANOS = 250_000_000L;

  private final int self;
  private final Locator locator;
  private final @Nullable Locator source;
  private final Locator[] estimators;
  private final Outputs outputs;
  private final Recorder recorder;
  private final long fixIntervalNanos;
  private final long heartbeatNanos;
  private final Fix fix = new Fix();
  private final Fix sourceFix = new Fix();
  private final Level placed = new Level();
  private boolean started;
  private boolean hasNews;
  private boolean ranged;
  private boolean sourceShown;
  private long fixedNanos;
  private long sourcedNanos;

  Node(NodeBuilder plan, Outputs outputs) {
    self = plan.self;
    locator = plan.locator.apply(outputs);
    source = plan.source == null ? null : plan.source.apply(outputs);
    estimators = source == null ? new Locator[] {locator} : new Locator[] {locator, source};
    this.outputs = outputs;
    recorder = plan.recorder;
    fixIntervalNanos = plan.fixIntervalNanos;
    heartbeatNanos = plan.heartbeatNanos;
    fix.setLost(0, self);
  }

  @Override
  public void onRange(Range range) {
    hasNews = true;
    recorder.onRange(range);
    locator.onRange(range);
    ranged |= range.otherEnd(self) != Names.NONE;
    if (!range.heard && range.isPlausible()) {
      outputs.onRange(range);
    }
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    hasNews = true;
    recorder.onAnchor(anchor, x, y, z);
    for (Locator estimator : estimators) {
      estimator.onAnchor(anchor, x, y, z);
    }
  }

  @Override
  public void onMotion(MotionInput motion) {
    hasNews = true;
    recorder.onMotion(motion);
    locator.onMotion(motion);
  }

  @Override
  public void onLevel(Level level) {
    hasNews = true;
    recorder.onLevel(level);
    placed.setTo(level);
    if (level.node == self) {
      // A mirror image of a sensor would mislead the fit more than no sensor does.
      if (fix.status == Status.OK || fix.status == Status.COASTING) {
        placed.x = fix.x;
        placed.y = fix.y;
        placed.positionVariance = (fix.covXx + fix.covYy) / 2;
      }
      outputs.onLevel(placed);
    }
    if (source != null) {
      source.onLevel(placed);
    }
  }

  @Override
  public void onBelief(Belief belief) {
    hasNews = true;
    recorder.onBelief(belief);
    locator.onBelief(belief);
  }

  /** Returns whether an input has come since the last step. */
  boolean hasNews() {
    return hasNews;
  }

  /** Publishes what is due, and returns whether that included the node's own fix. */
  boolean step(long nowNanos) {
    recorder.onStep(nowNanos);
    hasNews = false;
    if (!started) {
      started = true;
      fixedNanos = nowNanos - fixIntervalNanos;
      sourcedNanos = nowNanos;
    }
    for (Locator estimator : estimators) {
      estimator.tick(nowNanos);
    }
    boolean due = nowNanos - fixedNanos >= (ranged ? fixIntervalNanos : heartbeatNanos);
    if (due) {
      ranged = false;
      fixedNanos = nowNanos;
      locator.locate(nowNanos, fix);
      outputs.onFix(fix);
    }
    if (source != null && nowNanos - sourcedNanos >= SOURCE_EVERY_NANOS) {
      sourcedNanos = nowNanos;
      publishSource(source, nowNanos);
    }
    return due;
  }

  Fix latestFix() {
    return fix;
  }

  void count(Health into) {
    locator.count(into);
  }

  /** A source goes out only while it is detected, and once more as lost when that ends. */
  private void publishSource(Locator tracker, long nowNanos) {
    tracker.locate(nowNanos, sourceFix);
    boolean shown = sourceFix.detected && sourceFix.status != Status.LOST;
    if (shown) {
      outputs.onFix(sourceFix);
    } else if (sourceShown) {
      outputs.onFix(sourceFix.setLost(nowNanos, Fix.SOURCE));
    }
    sourceShown = shown;
  }
}
