package dev.fieldfix.driver.adc;

/** The moments at which a converter with no memory must be read. */
final class Cadence {
  private final long periodNanos;
  private long dueNanos = Long.MIN_VALUE;

  Cadence(double rateHertz) {
    periodNanos = Math.round(1e9 / rateHertz);
  }

  boolean isDue(long nowNanos) {
    return nowNanos >= dueNanos;
  }

  /**
   * Notes a reading, and returns how many moments went by unused before it. An early one, from a
   * converter with a clock of its own, sets the phase.
   */
  long take(long nowNanos) {
    if (dueNanos == Long.MIN_VALUE || nowNanos < dueNanos) {
      dueNanos = nowNanos;
    }
    long skipped = (nowNanos - dueNanos) / periodNanos;
    dueNanos += (skipped + 1) * periodNanos;
    return skipped;
  }
}
