package dev.fieldfix.sim.adc;

import dev.fieldfix.sim.Body;

/**
 * A vehicle that circles the point (20, 20) at 12 m, once in 30 s. Its place follows from the time
 * alone, so that simulated nodes in separate processes all hear the same one.
 */
public final class Vehicle implements Body {
  private static final double CENTRE_METRES = 20;
  private static final double RADIUS_METRES = 12;
  private static final long LAP_NANOS = 30_000_000_000L;
  private static final double POWER_DECIBELS = -5;
  private static final double EXPONENT = 2;
  private static final double NOISE_DECIBELS = -60;

  /** Returns what a sensor hears of it. */
  public static Signal heardAt(Body sensor, long seed) {
    return Emitter.of(new Vehicle(), POWER_DECIBELS, EXPONENT)
        .heardAt(sensor, NOISE_DECIBELS, seed);
  }

  @Override
  public double x(long timeNanos) {
    return CENTRE_METRES + RADIUS_METRES * Math.cos(angle(timeNanos));
  }

  @Override
  public double y(long timeNanos) {
    return CENTRE_METRES + RADIUS_METRES * Math.sin(angle(timeNanos));
  }

  @Override
  public double z(long timeNanos) {
    return 0;
  }

  private static double angle(long timeNanos) {
    return 2 * Math.PI * (timeNanos % LAP_NANOS) / LAP_NANOS;
  }
}
