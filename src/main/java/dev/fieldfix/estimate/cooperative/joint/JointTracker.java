package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.List;

/** Tracks nodes that range to each other, causally and in bounded memory. Not thread-safe. */
public final class JointTracker implements Inputs {
  /** The most nodes, anchors apart, that may be ranging at once. */
  public static final int MAX_NODES = 64;

  /** Walking pace first, then creeping robots and quick vehicles. */
  public static final List<MotionModel> USUAL_MOTIONS =
      List.of(
          MotionModel.constantVelocity(0.3),
          MotionModel.constantVelocity(0.03),
          MotionModel.constantVelocity(3));

  /** In m/s or m/s². Anything larger is a fault of the sensor. */
  private static final double LARGEST_INPUT = 1000;

  private final Site site;
  private final History history;
  private long tooOldWithAnchors;
  private long tooOldBetweenNodes;

  /**
   * Makes a tracker that picks among laws of motion, and tells its concerns to an output. A rewind
   * may tell one again.
   */
  public JointTracker(
      Site site, Space space, List<MotionModel> motions, long maxLateNanos, Outputs concerns) {
    this.site = site;
    history = new History(new Tracks(site, space, motions, concerns), maxLateNanos);
  }

  @Override
  public void onRange(Range range) {
    if (history.add(new Event.Ranged(new Range().setTo(range), history.isLate(range.timeNanos)))) {
      return;
    }
    if (site.indexOf(range.from) < 0 && site.indexOf(range.to) < 0) {
      tooOldBetweenNodes++;
    } else {
      tooOldWithAnchors++;
    }
  }

  @Override
  public void onMotion(MotionInput motion) {
    if (Math.abs(motion.x) + Math.abs(motion.y) < LARGEST_INPUT) {
      history.add(Event.Moved.of(motion, LARGEST_INPUT));
    }
  }

  /** Writes every field of a node's fix. Times never decrease between calls. */
  public void locate(int key, long timeNanos, Fix into) {
    history.at(timeNanos).locate(key, timeNanos, into);
  }

  /** Adds how the ranges fared, and how often a track was restarted. */
  public void count(Health into) {
    countBetweenNodes(into);
    into.add(history.settled().withAnchors);
    into.tooOld += tooOldWithAnchors;
    into.resets += history.settled().restarts();
  }

  /** Adds how the ranges fared that have no anchor at either end. */
  public void countBetweenNodes(Health into) {
    into.add(history.settled().betweenNodes);
    into.tooOld += tooOldBetweenNodes;
  }

  /** Returns by how much all ranges read long. */
  public double offsetMetres() {
    return history.settled().offsetMetres();
  }
}
