package dev.fieldfix.driver.uwb.dw1000;

/** Answers silence with ever stronger remedies: a deaf chip looks just like an empty site. */
final class Watchdog {
  private static final long FIRST_NANOS = 1_000_000_000L;
  private static final long LONGEST_NANOS = 8_000_000_000L;

  private long patienceNanos = FIRST_NANOS;
  private long dueNanos;
  private int receiverRestarts;

  enum Remedy {
    NONE,
    RESTART_RECEIVER,
    RESTART_CHIP
  }

  /** Starts to wait, after a set-up. */
  void arm(long nowNanos) {
    receiverRestarts = 0;
    dueNanos = nowNanos + patienceNanos;
  }

  void heard(long nowNanos) {
    patienceNanos = FIRST_NANOS;
    arm(nowNanos);
  }

  Remedy poll(long nowNanos) {
    if (nowNanos < dueNanos) {
      return Remedy.NONE;
    }
    dueNanos = nowNanos + patienceNanos;
    if (receiverRestarts++ < 2) {
      return Remedy.RESTART_RECEIVER;
    }
    // A node that is simply alone should not spend its time restarting.
    patienceNanos = Math.min(2 * patienceNanos, LONGEST_NANOS);
    return Remedy.RESTART_CHIP;
  }
}
