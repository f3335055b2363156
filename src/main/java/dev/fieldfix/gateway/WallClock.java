package dev.fieldfix.gateway;

import dev.fieldfix.model.Clock;

/**
 * Unix time that follows the system's steps forward, and never goes back. A Pi has no clock that
 * runs while it is off, so it learns the date some time after its services have started.
 */
final class WallClock implements Clock {
  private static final long LEAST_STEP_NANOS = 500_000_000;

  private final Clock monotonic;
  private final Clock system;
  private long offsetNanos;

  WallClock() {
    this(System::nanoTime, () -> System.currentTimeMillis() * 1_000_000);
  }

  WallClock(Clock monotonic, Clock system) {
    this.monotonic = monotonic;
    this.system = system;
    offsetNanos = system.nanos() - monotonic.nanos();
  }

  @Override
  public synchronized long nanos() {
    long systemNanos = system.nanos();
    long monotonicNanos = monotonic.nanos();
    if (systemNanos - monotonicNanos - offsetNanos > LEAST_STEP_NANOS) {
      offsetNanos = systemNanos - monotonicNanos;
    }
    return monotonicNanos + offsetNanos;
  }
}
