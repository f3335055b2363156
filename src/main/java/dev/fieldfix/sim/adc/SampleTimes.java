package dev.fieldfix.sim.adc;

import dev.fieldfix.model.Clock;

/** The moments at which a device with a crystal of its own takes samples. */
final class SampleTimes {
  private final Clock clock;
  private final double periodNanos;
  private final long startNanos;
  private long taken;

  SampleTimes(Clock clock, double rateHertz) {
    this.clock = clock;
    periodNanos = 1e9 / rateHertz;
    startNanos = clock.nanos();
  }

  /** Returns how many samples have come due and not been taken. */
  long waiting() {
    return (long) ((clock.nanos() - startNanos) / periodNanos) - taken;
  }

  /** Returns the time of the oldest of them. */
  long take() {
    return startNanos + (long) (taken++ * periodNanos);
  }

  void skip(long samples) {
    taken += samples;
  }

  long taken() {
    return taken;
  }
}
