package dev.fieldfix.cli.demo;

import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.adc.Emitter;
import dev.fieldfix.sim.adc.Signal;
import java.util.SplittableRandom;

/** The vehicle's hum at one converter's input: faded by the ground, uncalibrated, and noisy. */
final class Geophone implements Signal {
  static final double EXPONENT = 2.3;
  private static final double GAIN_DECIBELS = 0.7;
  private static final double FADING_DECIBELS = 1;

  /** The standard deviation of a level about the law of its loss. */
  static final double SIGMA_DECIBELS = Math.hypot(GAIN_DECIBELS, FADING_DECIBELS);

  /** In dB re full scale, 1 m away. */
  private static final double POWER_DECIBELS = -2;

  static final double NOISE_DECIBELS = -60;
  private static final double NOISE = Math.pow(10, NOISE_DECIBELS / 20);

  private static final long FADING_STEP_NANOS = 50_000_000;

  /** What a step keeps of the fading, which makes it last about a second. */
  private static final double FADING_KEPT = 0.95;

  private final SplittableRandom random;
  private final Signal hum;
  private final double gainDecibels;
  private double fadingDecibels;
  private double factor;
  private long nextStepNanos;

  Geophone(Body place, long seed) {
    random = new SplittableRandom(seed);
    hum =
        Emitter.of(Field.VEHICLE, POWER_DECIBELS, EXPONENT)
            .heardAt(place, Double.NEGATIVE_INFINITY, seed);
    gainDecibels = GAIN_DECIBELS * random.nextGaussian();
    fadingDecibels = FADING_DECIBELS * random.nextGaussian();
  }

  @Override
  public double at(long timeNanos) {
    for (; timeNanos >= nextStepNanos; nextStepNanos += FADING_STEP_NANOS) {
      double fresh = FADING_DECIBELS * Math.sqrt(1 - FADING_KEPT * FADING_KEPT);
      fadingDecibels = FADING_KEPT * fadingDecibels + fresh * random.nextGaussian();
      factor = Math.pow(10, (gainDecibels + fadingDecibels) / 20);
    }
    return factor * hum.at(timeNanos) + NOISE * random.nextGaussian();
  }
}
