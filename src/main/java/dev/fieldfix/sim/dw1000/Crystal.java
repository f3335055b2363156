package dev.fieldfix.sim.dw1000;

/** A chip's counter of ticks. It passes zero at {@code wrapAt}, in the air's nanoseconds. */
record Crystal(double ppm, double wrapAt) {
  static final double TICKS_PER_NANO = 128 * 0.4992;
  static final long PERIOD = 1L << 40;

  /** Returns the count at a time, before it is cut to 40 bits. */
  long ticks(double nanos) {
    return Math.round((nanos - wrapAt) * rate());
  }

  double nanos(long ticks) {
    return wrapAt + ticks / rate();
  }

  /** Returns the next count, from a time on, whose low 40 bits are given. */
  long next(long low40, double from) {
    long now = ticks(from);
    return now + Math.floorMod(low40 - now, PERIOD);
  }

  private double rate() {
    return TICKS_PER_NANO * (1 + ppm * 1e-6);
  }
}
