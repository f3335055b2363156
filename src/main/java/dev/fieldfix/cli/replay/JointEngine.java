package dev.fieldfix.cli.replay;

import dev.fieldfix.estimate.cooperative.joint.JointTracker;
import dev.fieldfix.estimate.detection.FilterChoice;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.Warnings;
import java.util.List;
import java.util.Locale;
import org.agrona.collections.Long2LongHashMap;

/**
 * Tracks every tag alone and, from the first range between two nodes on, those nodes jointly as
 * well. A tag that lives on anchors keeps its own loop's fixes, since that loop knows more about
 * faulty anchors; the joint tracker speaks for the nodes that lean on their neighbours.
 */
public final class JointEngine implements Engine {
  /** From this share of its ranges on, an anchored node gains more from its neighbours. */
  private static final double LEANING_SHARE = 0.5;

  /** Two fixes disagree beyond this many of their joint deviations. */
  private static final double DISAGREEING_SIGMAS = 3;

  /**
   * Past the joint tracker's limit, a site with this share of anchored nodes goes on without it.
   */
  private static final double MOSTLY_ANCHORED = 0.8;

  /** A loop repeats a concern that lasts more often than this. */
  private static final long BLAME_NANOS = 25_000_000_000L;

  private final Names names;
  private final Warnings warnings;
  private final Census census;
  private final TagLoops loops;
  private final JointTracker tracker;
  private final Fix joint = new Fix();

  /** Until when each anchor that a loop found out of place is kept from the joint tracker. */
  private final Long2LongHashMap blamedUntil = new Long2LongHashMap(Long.MIN_VALUE);

  private long nowNanos;
  private long calmNanos = Long.MIN_VALUE;
  private long withheld;
  private boolean begun;
  private boolean overfull;
  private boolean allShared = true;
  private long jointFixes;
  private long ownFixes;
  private long echoes;

  /** The {@code head} of the log lets the joint tracker begin with the first range. */
  public JointEngine(
      Site site, Names names, TrackerSettings settings, Warnings warnings, List<Range> head) {
    this.names = names;
    this.warnings = warnings;
    census = new Census(site, settings.space().dimensions());
    loops = new TagLoops(site, names, settings, FilterChoice.DEFAULT, new Concerns(false));
    boolean usual = settings.motion().equals(TrackerSettings.of(settings.space()).motion());
    tracker =
        new JointTracker(
            site,
            settings.space(),
            usual ? JointTracker.USUAL_MOTIONS : List.of(settings.motion()),
            settings.maxLateNanos(),
            new Concerns(true));
    var preview = new Census(site, settings.space().dimensions());
    head.forEach(preview::add);
    head.stream().filter(preview::joinsNodes).forEach(this::join);
  }

  /** Lets through what the tracker that speaks for a node says of it. */
  private final class Concerns implements Outputs {
    private final boolean ofJoint;

    Concerns(boolean ofJoint) {
      this.ofJoint = ofJoint;
    }

    @Override
    public void onConcern(int node, Concern concern, int subject, int other, double amount) {
      boolean speaks;
      if (node == Names.NONE) {
        speaks = jointFixes > ownFixes;
      } else if (ofJoint) {
        speaks = leans(node);
      } else {
        speaks = !leans(node) || (subject != node && census.isAnchored(node, 1));
      }
      if (speaks
          && !ofJoint
          && (concern == Concern.ANCHOR_MISPLACED || concern == Concern.ANCHORS_SWAPPED)) {
        calmNanos = nowNanos + BLAME_NANOS;
        blamedUntil.put(subject, calmNanos);
        blamedUntil.put(concern == Concern.ANCHORS_SWAPPED ? other : subject, calmNanos);
      }
      if (speaks) {
        warnings.onConcern(node, concern, subject, other, amount);
      }
    }
  }

  @Override
  public void foresee(Range range) {
    if (!begun) {
      loops.foresee(range);
    }
  }

  @Override
  public void advanceTo(long timeNanos) {
    nowNanos = timeNanos;
    loops.advanceTo(timeNanos);
  }

  @Override
  public void onRange(Range range) {
    if (!census.add(range)) {
      echoes++;
      return;
    }
    boolean betweenNodes = !census.isAnchor(range.from) && !census.isAnchor(range.to);
    if (betweenNodes && (census.joinsNodes(range) || isJoined(range.from) || isJoined(range.to))) {
      join(range);
    }
    boolean shared =
        begun && !overfull && isShared(range.from) && isShared(range.to) && share(range);
    allShared &= shared;
    if (!shared || (!betweenNodes && loops.hasRoomFor(range))) {
      loops.onRange(range);
    }
  }

  private void join(Range range) {
    begun = true;
    census.of(range.from).joined = true;
    census.of(range.to).joined = true;
  }

  private boolean isJoined(int node) {
    return census.of(node).joined;
  }

  private boolean isShared(int end) {
    return census.isAnchor(end) || isJoined(end);
  }

  private boolean isBlamed(int anchor) {
    return nowNanos < blamedUntil.get(anchor);
  }

  private boolean share(Range range) {
    if (isBlamed(range.from) || isBlamed(range.to)) {
      withheld++;
      return true;
    }
    try {
      tracker.onRange(range);
      return true;
    } catch (BadInputException tooMany) {
      if (census.anchoredShare() < MOSTLY_ANCHORED) {
        throw tooMany;
      }
      overfull = true;
      warnings.warning(
          "more than "
              + JointTracker.MAX_NODES
              + " nodes range to each other at once, so from here on each is tracked from anchors alone");
      return false;
    }
  }

  @Override
  public void onMotion(MotionInput motion) {
    loops.onMotion(motion);
    if (!overfull) {
      tracker.onMotion(motion);
    }
  }

  @Override
  public void locate(int node, long timeNanos, Fix into) {
    loops.locate(node, timeNanos, into);
    if (begun && !overfull && isJoined(node)) {
      tracker.locate(node, timeNanos, joint);
      if (!loops.tracks(node) || prefersJoint(node, into)) {
        into.setTo(joint);
        jointFixes++;
        return;
      }
    }
    ownFixes++;
  }

  private boolean leans(int node) {
    double share = census.of(node).peerShare();
    return begun
        && !overfull
        && isJoined(node)
        && share > 0
        && (share >= LEANING_SHARE || !census.isAnchored(node, 0));
  }

  private boolean prefersJoint(int node, Fix own) {
    if (!leans(node)) {
      return own.status == Status.AMBIGUOUS
          && joint.status == Status.OK
          && census.of(node).peerShare() > 0;
    }
    if (own.status != Status.OK || !census.isAnchored(node, 1)) {
      return true;
    }
    // With an anchor to spare the loop has checked itself, and it sheds a faulty one sooner.
    double deviation = Math.sqrt(own.covXx + own.covYy + joint.covXx + joint.covYy);
    return joint.status == Status.OK
        && nowNanos >= calmNanos
        && Math.hypot(own.x - joint.x, own.y - joint.y) < DISAGREEING_SIGMAS * deviation;
  }

  /** Each range counts once. One to an anchor is judged by the tracker that gave most fixes. */
  @Override
  public void count(Health into) {
    if (allShared && jointFixes > ownFixes) {
      tracker.count(into);
      into.distrusted += withheld;
      return;
    }
    loops.count(into);
    tracker.countBetweenNodes(into);
  }

  @Override
  public void finish() {
    if (begun) {
      census.warnOfAnchors(names, warnings);
    }
  }

  @Override
  public String summary() {
    String twice = echoes == 0 ? "" : echoes + " ranges were reported by both ends and count once";
    if (!begun || overfull) {
      return twice;
    }
    return String.format(
        Locale.ROOT,
        "%d fixes tracked jointly; common range offset %+.2f m%s",
        jointFixes,
        tracker.offsetMetres(),
        twice.isEmpty() ? "" : "; " + twice);
  }
}
