package dev.fieldfix.cli.replay;

import dev.fieldfix.io.MotionReader;
import dev.fieldfix.io.RangeReader;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Calibration;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/** Streams a log through an engine: a fix for each non-anchor named at each distinct time. */
public final class Replay {
  private final Site site;
  private final Calibration calibration;
  private final Engine engine;
  private final Outputs outputs;
  private final IntArrayList named = new IntArrayList();
  private final IntHashSet isNamed = new IntHashSet();
  private final IntHashSet everNamed = new IntHashSet();
  private final Fix fix = new Fix();
  private final MotionInput nextMotion = new MotionInput();
  private boolean motionWaits;
  private long nowNanos = Long.MIN_VALUE;

  /** The outputs get each range once it is calibrated, and each fix. */
  public Replay(Site site, Calibration calibration, Engine engine, Outputs outputs) {
    this.site = site;
    this.calibration = calibration;
    this.engine = engine;
    this.outputs = outputs;
  }

  /** Runs to the end of the ranges, merging in any motion input by time. */
  public void run(RangeReader ranges, @Nullable MotionReader motion, Log log) {
    ranges.preview(engine::foresee);
    motionWaits = motion != null && motion.next(nextMotion);
    boolean motionUsed = false;
    Range range = new Range();
    while (ranges.next(range)) {
      if (range.timeNanos > nowNanos) {
        publish();
        nowNanos = range.timeNanos;
        engine.advanceTo(nowNanos);
        while (motion != null && motionWaits && nextMotion.timeNanos <= nowNanos) {
          motionUsed |= everNamed.contains(nextMotion.node);
          engine.onMotion(nextMotion);
          motionWaits = motion.next(nextMotion);
        }
      }
      calibration.apply(range);
      name(range.from);
      name(range.to);
      outputs.onRange(range);
      try {
        engine.onRange(range);
      } catch (BadInputException e) {
        throw ranges.atLine(e);
      }
    }
    publish();
    engine.finish();
    if (motion != null && !motionUsed) {
      log.warning("no motion input falls within a tag's ranges. Check its ids and its clock");
    }
  }

  private void name(int node) {
    if (site.indexOf(node) < 0 && isNamed.add(node)) {
      named.addInt(node);
      everNamed.add(node);
    }
  }

  private void publish() {
    for (int i = 0; i < named.size(); i++) {
      engine.locate(named.getInt(i), nowNanos, fix);
      outputs.onFix(fix);
      isNamed.remove(named.getInt(i));
    }
    named.clear();
  }
}
