package dev.fieldfix.model;

/** The loop's only source of time. */
@FunctionalInterface
public interface Clock {
  /** Returns the time in nanoseconds. It never decreases. */
  long nanos();

  /** Returns Unix time as it stands now, advanced by the monotonic clock and so never stepped. */
  static Clock system() {
    return new SteadyClock(System.currentTimeMillis() * 1_000_000, System::nanoTime);
  }
}
