package dev.fieldfix.driver.uwb.dw1000;

import java.util.SplittableRandom;

/**
 * Decides when this node may start an exchange: at its rate, once the exchange that it overhears is
 * over, and after a random wait that gives every contender the same chance.
 */
final class AirAccess {
  private static final long SHORTEST_SLOT_NANOS = 1_000_000;
  private static final long LONGEST_POLL_GAP_NANOS = 10_000_000;

  /** An exchange that has been quiet for this long has stalled, and no longer holds the air. */
  private static final int SLOTS_PER_REPLY = 3;

  /** Endless traffic, which may be a recording, delays a start by at most this. */
  private static final int MOST_SLOTS_DEFERRED = 250;

  private final SplittableRandom random;
  private final double intervalNanos;
  private final long frameNanos;
  private double pollGapNanos = SHORTEST_SLOT_NANOS;
  private long polledNanos = Peer.LONG_AGO;
  private long dueNanos;
  private long quietNanos = Peer.LONG_AGO;
  private int contenders;

  AirAccess(Dw1000Settings settings, SplittableRandom random) {
    this.random = random;
    intervalNanos = 1e9 / settings.rate();
    frameNanos = Tuning.frameNanos(settings);
  }

  /** Learns how often hosts look at their chips, taking the others to be like this one. */
  void polled(long nowNanos) {
    pollGapNanos += (Math.min(nowNanos - polledNanos, LONGEST_POLL_GAP_NANOS) - pollGapNanos) / 32;
    polledNanos = nowNanos;
  }

  /** Notes a frame of anyone's, ours included, and whether a reply to it will follow. */
  void occupied(long nowNanos, boolean replyFollows) {
    double slots = (replyFollows ? SLOTS_PER_REPLY : 0.5) + random.nextDouble() * (2 + contenders);
    quietNanos = nowNanos + (replyFollows ? 2 * frameNanos : 0) + (long) (slots * slotNanos());
  }

  boolean mayStart(long nowNanos, boolean frameArriving) {
    return nowNanos >= dueNanos
        && ((nowNanos >= quietNanos && !frameArriving)
            || nowNanos - dueNanos > MOST_SLOTS_DEFERRED * (slotNanos() + frameNanos));
  }

  /** Schedules the next start, with jitter so that two nodes do not stay in step. */
  void rest(long nowNanos, int livePeers) {
    contenders = livePeers;
    dueNanos = nowNanos + (long) (intervalNanos * (0.5 + random.nextDouble()));
  }

  private double slotNanos() {
    return Math.max(SHORTEST_SLOT_NANOS, pollGapNanos);
  }
}
