package dev.fieldfix.radio;

import dev.fieldfix.model.Log;

/** Turns counts that point to a mistake in the set-up into warnings, each at most once an hour. */
final class Advice {
  private static final long WARN_EVERY_NANOS = 3_600_000_000_000L;

  /** Fewer than this between two checks may be chance. */
  private static final int NOTABLE_FRAMES = 4;

  private static final RadioCount[] SYMPTOMS = {
    RadioCount.FORGED, RadioCount.CROWDED_OUT, RadioCount.UNPROVEN
  };
  private static final String[] LINES = {
    "radio frames fail authentication and are ignored."
        + " Check that every node and gateway has the same site key",
    "the radio hears more nodes than it has room for, and ignores the rest. Raise max_peers",
    "the radio hears frames, but nobody answers it. Check that the others can hear this one:"
        + " their lists of peers, a firewall, the antenna"
  };

  private final Counts counts;
  private final Log log;
  private final long everyNanos;
  private final long[] counted = new long[SYMPTOMS.length];
  private final long[] warnedNanos = {Timing.LONG_AGO, Timing.LONG_AGO, Timing.LONG_AGO};
  private long accepted;
  private boolean wasUnanswered;
  private long checkedNanos = Timing.LONG_AGO;

  Advice(Counts counts, Timing timing, Log log) {
    this.counts = counts;
    this.log = log;
    everyNanos = 5 * timing.beacon;
  }

  void tick(long nowNanos) {
    if (nowNanos - checkedNanos < everyNanos) {
      return;
    }
    checkedNanos = nowNanos;
    boolean hasCompany = counts.get(RadioCount.ACCEPTED) > accepted;
    accepted = counts.get(RadioCount.ACCEPTED);
    for (int i = 0; i < SYMPTOMS.length; i++) {
      long fresh = counts.get(SYMPTOMS[i]) - counted[i];
      counted[i] += fresh;
      boolean usual = false;
      if (SYMPTOMS[i] == RadioCount.UNPROVEN) {
        // A check may fall inside the first peer's handshake, so it takes two in a row.
        usual = hasCompany || !wasUnanswered;
        wasUnanswered = fresh > 0 && !hasCompany;
      }
      if (fresh >= NOTABLE_FRAMES && !usual && nowNanos - warnedNanos[i] >= WARN_EVERY_NANOS) {
        warnedNanos[i] = nowNanos;
        log.warning(LINES[i]);
      }
    }
  }
}
