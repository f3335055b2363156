package dev.fieldfix.radio;

import dev.fieldfix.model.RadioLink;

/** The protocol's intervals, in nanoseconds. They stretch with the time that a frame costs. */
final class Timing {
  /** Before anything, yet safe to subtract. */
  static final long LONG_AGO = Long.MIN_VALUE / 4;

  private static final long MILLISECOND = 1_000_000L;

  /** The time in which the budget earns one 64-byte frame. */
  final long pace;

  final long jitter;
  final long firstRetry;
  final long slowestRetry;
  final long nonceLife;

  /** The silence after which a peer must prove itself again. It exceeds a nonce's life. */
  final long lapse;

  final long beacon;
  final long firstAnnouncement;
  final long slowestAnnouncement;

  /** How long a measurement may wait to be sent. */
  final long shelfLife;

  Timing(RadioLink link, boolean jittered) {
    long air = link.airTimeNanos(64);
    pace = (long) ((double) air / link.dutyCycle());
    jitter = jittered ? Math.max(5 * MILLISECOND, Math.min(pace / 4, 16 * air)) : 0;
    firstRetry = Math.max(100 * MILLISECOND, 2 * jitter + 2 * air);
    slowestRetry = stretched(500, 8);
    nonceLife = stretched(3_000, 8);
    lapse = stretched(15_000, 24);
    beacon = stretched(1_000, 4);
    firstAnnouncement = stretched(500, 16);
    slowestAnnouncement = stretched(15_000, 120);
    shelfLife = stretched(5_000, 4);
  }

  /** Returns whether the link can be expected to carry every measurement. */
  boolean isFast() {
    return pace < 10 * MILLISECOND;
  }

  private long stretched(long millis, int frames) {
    return Math.max(millis * MILLISECOND, frames * pace);
  }
}
