package dev.fieldfix.estimate.detection;

import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;

/**
 * Supervises one of the paper's filters on a real node.
 *
 * <p>The paper's filters are told where they start, and cannot see a mirror image. So the default
 * tracker runs alongside as a pilot: it gives the start, the warnings and the best status allowed.
 * From the start on the estimate is the filter's own, until the two lie so far apart that it is
 * restarted, which counts as a reset.
 */
final class FilterLocator implements Locator {
  /** The squared distance, in standard deviations of both, at which the filter is astray. */
  private static final double ASTRAY_SQUARE = 16;

  private static final long COASTING_NANOS = 2_000_000_000L;
  private static final long NEVER = Long.MIN_VALUE / 2;

  private final int self;
  private final Site site;
  private final long maxLateNanos;
  private final Locator pilot;
  private final FilterFeed feed;
  private final Fix guide = new Fix();
  private final Health counts = new Health();
  private boolean running;
  private boolean everRan;
  private long newestNanos = NEVER;
  private long fusedNanos;

  FilterLocator(int self, Site site, TrackerSettings settings, Locator pilot, FilterFeed feed) {
    this.self = self;
    this.site = site;
    this.pilot = pilot;
    this.feed = feed;
    maxLateNanos = settings.maxLateNanos();
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    pilot.onAnchor(anchor, x, y, z);
  }

  @Override
  public void onMotion(MotionInput motion) {
    pilot.onMotion(motion);
    if (motion.node == self) {
      if (running) {
        feed.advanceTo(motion.timeNanos);
      }
      feed.hold(motion);
    }
  }

  @Override
  public void onRange(Range range) {
    pilot.onRange(range);
    int other = range.otherEnd(self);
    if (other == Names.NONE) {
      return;
    }
    int anchor = site.indexOf(other);
    if (!range.isPlausible()) {
      counts.invalid++;
    } else if (anchor < 0) {
      counts.unknown++;
    } else if (range.timeNanos < newestNanos - maxLateNanos) {
      counts.tooOld++;
    } else {
      take(range, anchor);
    }
  }

  @Override
  public void tick(long timeNanos) {
    pilot.tick(timeNanos);
  }

  @Override
  public void locate(long timeNanos, Fix into) {
    pilot.locate(timeNanos, guide);
    into.setLost(timeNanos, self);
    if (guide.status == Status.LOST) {
      running = false;
    } else {
      if (running) {
        feed.read(into);
      }
      if (!running || isAstray(into)) {
        restart();
        feed.read(into);
      }
      boolean starved = timeNanos - fusedNanos > COASTING_NANOS;
      into.status = guide.status == Status.OK && starved ? Status.COASTING : guide.status;
    }
    into.resets = (int) counts.resets;
  }

  @Override
  public void count(Health into) {
    into.add(counts);
  }

  private void take(Range range, int anchor) {
    if (range.timeNanos < newestNanos) {
      counts.late++;
    } else if (running) {
      feed.endRound(newestNanos, range.timeNanos);
    }
    newestNanos = Math.max(newestNanos, range.timeNanos);
    feed.hear(anchor, range.timeNanos);
    if (!running || feed.fuse(range, anchor)) {
      counts.used++;
      fusedNanos = newestNanos;
    } else {
      counts.outliers++;
    }
  }

  private void restart() {
    feed.start(guide);
    counts.resets += everRan ? 1 : 0;
    running = true;
    everRan = true;
  }

  /** Also true for a fix that is not finite. */
  private boolean isAstray(Fix own) {
    double dx = own.x - guide.x;
    double dy = own.y - guide.y;
    double dz = own.z - guide.z;
    double xx = own.covXx + guide.covXx;
    double xy = own.covXy + guide.covXy;
    double yy = own.covYy + guide.covYy;
    double square = (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / (xx * yy - xy * xy);
    double vertical = dz * dz / (own.covZz + guide.covZz);
    return !(square >= 0 && square <= ASTRAY_SQUARE) || vertical > ASTRAY_SQUARE;
  }
}
