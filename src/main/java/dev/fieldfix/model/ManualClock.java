package dev.fieldfix.model;

/** A clock that its owner moves: a log's time, a simulation's or a test's. */
public final class ManualClock implements Clock {
  private long nanos;

  public ManualClock(long nanos) {
    this.nanos = nanos;
  }

  @Override
  public long nanos() {
    return nanos;
  }

  /** Moves forward to a time. An earlier one changes nothing. */
  public void advanceTo(long timeNanos) {
    nanos = Math.max(nanos, timeNanos);
  }

  public void advance(long byNanos) {
    advanceTo(nanos + byNanos);
  }
}
