package dev.fieldfix.sim.serial;

import dev.fieldfix.sim.Body;

/** A figure of eight at walking pace and 1 m up, in a hall of 12 by 8 m. A lap takes 40 s. */
record HallWalk(long startNanos) implements Body {
  private static final double RADIANS_PER_NANO = 2 * Math.PI / 40e9;

  @Override
  public double x(long timeNanos) {
    return 6 + 4 * Math.sin((timeNanos - startNanos) * RADIANS_PER_NANO);
  }

  @Override
  public double y(long timeNanos) {
    return 4 + 2 * Math.sin(2 * (timeNanos - startNanos) * RADIANS_PER_NANO);
  }

  @Override
  public double z(long timeNanos) {
    return 1;
  }
}
