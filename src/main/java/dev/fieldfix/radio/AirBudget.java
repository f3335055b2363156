package dev.fieldfix.radio;

import dev.fieldfix.model.RadioLink;

/**
 * Keeps a sender's air time in any hour within the link's duty cycle.
 *
 * <p>Reports are paced evenly. Handshakes may borrow from a reserve, so that a restarted peer need
 * not wait its turn, but get at most a third of the budget, so that replays cannot use it all.
 */
final class AirBudget {
  private static final double HOUR_NANOS = 3600e9;
  private static final double RESERVE_SHARE = 0.04;
  private static final double LARGEST_RESERVE_NANOS = 2e9;
  private static final double HANDSHAKE_SHARE = 1.0 / 3;
  private static final double SAVED_NANOS = 100e6;

  private final double rate;
  private final double reserveNanos;
  private final double ceilingNanos;
  private double creditNanos;
  private double handshakeCreditNanos;
  private long earnedNanos = Timing.LONG_AGO;

  AirBudget(RadioLink link, Timing timing) {
    double hourly = link.dutyCycle() * HOUR_NANOS;
    reserveNanos = Math.min(LARGEST_RESERVE_NANOS, RESERVE_SHARE * hourly);
    ceilingNanos = link.dutyCycle() * Math.max(SAVED_NANOS, (double) timing.jitter);
    double burst = reserveNanos + ceilingNanos + (double) link.airTimeNanos(link.maxFrameBytes());
    rate = Math.max(0, hourly - burst) / HOUR_NANOS;
  }

  void earn(long nowNanos) {
    double earned = rate * (double) (nowNanos - earnedNanos);
    earnedNanos = nowNanos;
    creditNanos = Math.min(ceilingNanos, creditNanos + earned);
    handshakeCreditNanos = Math.min(reserveNanos, handshakeCreditNanos + HANDSHAKE_SHARE * earned);
  }

  boolean allowsReports() {
    return creditNanos >= 0;
  }

  boolean allowsHandshake() {
    return handshakeCreditNanos >= 0 && creditNanos >= -reserveNanos;
  }

  void spend(long airNanos, long ofWhichHandshakeNanos) {
    creditNanos -= (double) airNanos;
    handshakeCreditNanos -= (double) ofWhichHandshakeNanos;
  }
}
