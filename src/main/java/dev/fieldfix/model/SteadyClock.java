package dev.fieldfix.model;

import java.util.function.LongSupplier;

/** Unix time that is read once, and then advanced by a counter that may start anywhere and wrap. */
final class SteadyClock implements Clock {
  private final LongSupplier counterNanos;
  private final long offsetNanos;

  SteadyClock(long unixNanos, LongSupplier counterNanos) {
    this.counterNanos = counterNanos;
    // If this overflows, or the counter does, the sum below overflows back.
    offsetNanos = unixNanos - counterNanos.getAsLong();
  }

  @Override
  public long nanos() {
    return counterNanos.getAsLong() + offsetNanos;
  }
}
