package dev.fieldfix.sim.adc;

import dev.fieldfix.sim.Body;
import java.util.SplittableRandom;

/**
 * An engine's hum on a moving body. At d metres its level is {@code power - 10 exponent log10(d)}.
 * It travels in no time, since levels do not depend on phase.
 *
 * @param powerDecibels the level at 1 m, in dB re full scale
 * @param hertz the fundamental; the second and third harmonics sound with it
 */
public record Emitter(
    Body body,
    double powerDecibels,
    double exponent,
    double hertz,
    long fromNanos,
    long untilNanos) {
  /** The amplitude of each harmonic. Together they have a mean square of 1. */
  private static final double[] HARMONICS = {1.2, Math.sqrt(0.4), 0.4};

  /** The loss over distance is worked out anew this often. */
  private static final long STEP_NANOS = 10_000_000;

  /** Returns a source that always sounds, at 20 Hz, which suits 200 samples a second or more. */
  public static Emitter of(Body body, double powerDecibels, double exponent) {
    return new Emitter(body, powerDecibels, exponent, 20, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  public Emitter withPitch(double fundamentalHertz) {
    return new Emitter(body, powerDecibels, exponent, fundamentalHertz, fromNanos, untilNanos);
  }

  /** Returns a source that is silent outside these times. */
  public Emitter between(long startNanos, long endNanos) {
    return new Emitter(body, powerDecibels, exponent, hertz, startNanos, endNanos);
  }

  /** Returns the true level at a sensor, without noise. It grows no further inside 1 m. */
  public double decibelsAt(Body sensor, long timeNanos) {
    if (timeNanos < fromNanos || timeNanos >= untilNanos) {
      return Double.NEGATIVE_INFINITY;
    }
    return powerDecibels
        - 10 * exponent * Math.log10(Math.max(1, body.distanceTo(sensor, timeNanos)));
  }

  /** Returns what one sensor hears, with white noise of its own in dB re full scale. */
  public Signal heardAt(Body sensor, double noiseDecibels, long seed) {
    var random = new SplittableRandom(seed);
    double noise = Math.pow(10, noiseDecibels / 20);
    long periodNanos = Math.round(1e9 / hertz);
    return new Signal() {
      private long step = Long.MIN_VALUE;
      private double amplitude;

      @Override
      public double at(long timeNanos) {
        if (timeNanos / STEP_NANOS != step) {
          step = timeNanos / STEP_NANOS;
          amplitude = Math.pow(10, decibelsAt(sensor, timeNanos) / 20);
        }
        double phase = 2 * Math.PI * (timeNanos % periodNanos) / periodNanos;
        double hum = 0;
        for (int i = 0; i < HARMONICS.length; i++) {
          hum += HARMONICS[i] * Math.sin((i + 1) * phase);
        }
        return amplitude * hum + noise * random.nextGaussian();
      }
    };
  }
}
