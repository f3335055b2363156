package dev.fieldfix.cli.distributed;

import dev.fieldfix.cli.replay.Engine;
import dev.fieldfix.estimate.cooperative.onboard.CooperativeSettings;
import dev.fieldfix.estimate.range.RangeTracker;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;

/** Tracks moving nodes causally, each by its own loop, as a log's rows are handed in. */
public final class DistributedTracker implements Engine {
  /** After this long without a range every node is lost, so the rest of a gap is skipped. */
  private static final long LONGEST_GAP_NANOS = 40_000_000_000L;

  private final ManualClock clock = new ManualClock(Long.MIN_VALUE);
  private final Network network;
  private long nextRoundNanos = Long.MIN_VALUE;

  /** Makes a network with no nodes yet. */
  public DistributedTracker(
      Site site,
      TrackerSettings tracker,
      CooperativeSettings settings,
      Names names,
      Outputs concerns) {
    network =
        new Network(
            site,
            settings,
            names,
            concerns,
            clock,
            (key, out) -> new RangeTracker(key, site, tracker, out));
  }

  @Override
  public void onRange(Range range) {

    network.measure(range);
  }

  @Override
  public void onMotion(MotionInput motion) {

    network.member(motion.node).inputs().onMotion(motion);
  }

  @Override
  public void locate(int node, long timeNanos, Fix into) {
    network.member(node).locator().locate(timeNanos, into);
  }

  /** Adds what the nodes count, so a range between two non-anchors counts twice. */
  @Override
  public void count(Health into) {
    network.members().stream()
        .filter(member -> !member.isAnchor())
        .forEach(member -> member.locator().count(into));
  }

  @Override
  public String summary() {
    return network.summary();
  }

  /** Runs the rounds that fall before a time. */
  @Override
  public void advanceTo(long timeNanos) {
    if (nextRoundNanos == Long.MIN_VALUE) {
      nextRoundNanos = timeNanos;
    }
    long giveUpNanos = nextRoundNanos + LONGEST_GAP_NANOS;
    while (nextRoundNanos < timeNanos) {
      clock.advanceTo(nextRoundNanos);
      network.round();
      nextRoundNanos += CooperativeSettings.ROUND_NANOS;
      if (nextRoundNanos > giveUpNanos && nextRoundNanos < timeNanos) {
        nextRoundNanos +=
            (timeNanos - nextRoundNanos)
                / CooperativeSettings.ROUND_NANOS
                * CooperativeSettings.ROUND_NANOS;
      }
    }
    clock.advanceTo(timeNanos);
  }
}
