package dev.fieldfix.cli.source;

import dev.fieldfix.estimate.energy.EventLocator;
import dev.fieldfix.estimate.energy.SensorGain;
import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.estimate.energy.SourceTracker;
import dev.fieldfix.estimate.energy.logrange.LevelModel;
import dev.fieldfix.estimate.energy.logrange.LogRangeLocator;
import dev.fieldfix.estimate.energy.logrange.LogRangeTracker;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Puts each estimator behind {@link Estimator}. The paper's borrow the default's detection test.
 */
public final class Estimators {
  private Estimators() {}

  public static Estimator events(Site site, SourceSettings settings, Outputs outputs) {
    EventLocator locator = new EventLocator(site, settings, outputs);
    return new Estimator() {
      @Override
      public void learn(List<List<Level>> events) {
        locator.learn(events);
      }

      @Override
      public Fix locate(long timeNanos, List<Level> levels) {
        return locator.locate(levels);
      }

      @Override
      public DoubleBinaryOperator cost(List<Level> snapshot) {
        return locator.cost(snapshot);
      }

      @Override
      public List<SensorGain> gains() {
        return locator.knowledge().gains();
      }
    };
  }

  public static Estimator track(Site site, SourceSettings settings, Outputs outputs) {
    SourceTracker tracker = new SourceTracker(site, settings, outputs);
    return new Estimator() {
      @Override
      public Fix locate(long timeNanos, List<Level> levels) {
        levels.forEach(tracker::onLevel);
        Fix fix = new Fix();
        tracker.locate(timeNanos, fix);
        if (fix.status == Status.LOST) {
          tracker.flush();
          tracker.locate(timeNanos, fix);
        }
        return fix;
      }

      @Override
      public DoubleBinaryOperator cost(List<Level> snapshot) {
        return new EventLocator(site, settings, Outputs.NONE).cost(snapshot);
      }

      @Override
      public List<SensorGain> gains() {
        return tracker.knowledge().gains();
      }
    };
  }

  public static Estimator paperEvents(LevelModel model, EventLocator detector, Outputs outputs) {
    LogRangeLocator locator = new LogRangeLocator(model, outputs);
    return new Estimator() {
      @Override
      public Fix locate(long timeNanos, List<Level> levels) {
        Fix fix = locator.locate(levels);
        fix.detected = detector.detects(levels);
        return fix;
      }

      @Override
      public DoubleBinaryOperator cost(List<Level> snapshot) {
        return locator.cost(snapshot);
      }

      @Override
      public List<String> notes() {
        return locator.tested() == 0
            ? List.of()
            : List.of(
                locator.fitting()
                    + " of "
                    + locator.tested()
                    + " events pass the 95% chi-square fit test");
      }
    };
  }

  public static Estimator paperTrack(
      LevelModel model, LogRangeTracker tracker, EventLocator detector, List<MotionInput> motion) {
    Deque<MotionInput> coming = new ArrayDeque<>(motion);
    LatestLevels latest = new LatestLevels();
    return new Estimator() {
      @Override
      public Fix locate(long timeNanos, List<Level> levels) {
        while (!coming.isEmpty() && coming.getFirst().timeNanos <= timeNanos) {
          tracker.onMotion(coming.removeFirst());
        }
        levels.forEach(tracker::onLevel);
        Fix fix = tracker.locate(timeNanos);
        fix.detected = detector.detects(latest.with(timeNanos, levels));
        return fix;
      }

      @Override
      public DoubleBinaryOperator cost(List<Level> snapshot) {
        return new LogRangeLocator(model, Outputs.NONE).cost(snapshot);
      }
    };
  }
}
