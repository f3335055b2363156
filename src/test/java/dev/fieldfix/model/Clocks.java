package dev.fieldfix.model;

/** Gives tests in other packages the clock of a live node. */
public final class Clocks {
  private Clocks() {}

  /** Returns a clock that agrees with {@code truth}, on a counter that overflows at a time. */
  public static Clock overflowingAt(long timeNanos, Clock truth) {
    return new SteadyClock(truth.nanos(), () -> Long.MAX_VALUE + (truth.nanos() - timeNanos));
  }
}
