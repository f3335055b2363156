package dev.fieldfix.estimate.range;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;

/**
 * Tracks one node from its ranges to anchors, with no initial position and no tuning. It learns the
 * ranges' bias, scale and noise and the node's agility as it runs, and allocates nothing once made.
 */
public final class RangeTracker implements Locator {
  /** A stray id now and then is noise; this many ranges to unknown ones are worth a word. */
  private static final int UNKNOWN_PER_CONCERN = 32;

  /** In m/s or m/s². Anything larger is a fault of the sensor. */
  private static final double LARGEST_INPUT = 1000;

  private static final double LARGEST_SIGMA_METRES = 1000;

  private final int self;
  private final Site site;
  private final MotionModel.Input wanted;
  private final Outputs outputs;
  private final History history;
  private final Health counts = new Health();

  /** Makes the tracker of the node {@code self}. Anchors that a module reports go into the site. */
  public RangeTracker(int self, Site site, TrackerSettings settings, Outputs outputs) {
    this.self = self;
    this.site = site;
    this.outputs = outputs;
    wanted = settings.motion().input();
    Review review = new Review(new Region(settings.space()));
    history =
        new History(
            () -> new Supervisor(self, site, settings, review, outputs), settings.maxLateNanos());
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    site.put(anchor, x, y, z);
  }

  @Override
  public void onRange(Range range) {
    int other = range.otherEnd(self);
    if (other == Names.NONE) {
      return;
    }
    int anchor = site.indexOf(other);
    boolean late = history.isLate(range.timeNanos);
    if (!range.isPlausible() || other == self || range.sigmaMetres > LARGEST_SIGMA_METRES) {
      counts.invalid++;
    } else if (anchor < 0) {
      if (++counts.unknown % UNKNOWN_PER_CONCERN == 0) {
        outputs.onConcern(self, Concern.ANCHOR_UNKNOWN, other, Names.NONE, 0);
      }
    } else if (!history.addRange(range.timeNanos, anchor, range.metres, range.sigmaMetres)) {
      counts.tooOld++;
    } else if (late) {
      counts.late++;
    }
  }

  @Override
  public void onMotion(MotionInput motion) {
    boolean suits =
        wanted
            == (motion.acceleration ? MotionModel.Input.ACCELERATION : MotionModel.Input.VELOCITY);
    if (motion.node == self && suits && Math.abs(motion.x) + Math.abs(motion.y) < LARGEST_INPUT) {
      double z = Math.abs(motion.z) < LARGEST_INPUT ? motion.z : Double.NaN;
      counts.tooOld += history.addMotion(motion.timeNanos, motion.x, motion.y, z) ? 0 : 1;
    }
  }

  @Override
  public void locate(long timeNanos, Fix into) {
    history.current().locate(timeNanos, into);
  }

  @Override
  public void count(Health into) {
    into.add(counts).add(history.current().counts());
  }
}
