package dev.fieldfix.driver.adc;

import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import java.util.Locale;

/**
 * Turns one channel's timed samples into marked levels. Windows end at whole multiples of their
 * length, so that nodes whose clocks agree measure together. A level bears its window's middle.
 */
final class Listener {
  /** A window that has lost more of its samples than this leaves gives no level. */
  private static final double LEAST_SHARE = 0.25;

  /** Up to this resolution, a quiet input may well give one code throughout. */
  private static final int COARSE_BITS = 12;

  final Channel channel;

  private final Inputs inputs;
  private final LevelMeter meter;
  private final NoiseFloor floor;
  private final Level level = new Level();
  private final long windowNanos;
  private final double fewestSamples;
  private final double roundingDecibels;
  private long endNanos = Long.MIN_VALUE;
  private long levels;
  private long clipped;
  private boolean stuck;

  Listener(Meters meters, Channel channel, double rateHertz, int bits) {
    this.channel = channel;
    inputs = meters.inputs();
    meter = new LevelMeter(channel.band(), rateHertz, bits);
    floor = new NoiseFloor(meters.windowSeconds());
    windowNanos = Math.round(meters.windowSeconds() * 1e9);
    fewestSamples = Math.max(2, LEAST_SHARE * rateHertz * meters.windowSeconds());
    roundingDecibels =
        bits > 0 && bits <= COARSE_BITS
            ? 10 * Math.log10(Math.scalb(4.0, -2 * bits) / 12)
            : Double.NaN;
    level.node = meters.node();
    level.channel = meters.names().intern(channel.name());
  }

  /** Takes a sample, where -1 and 1 are full scale. */
  void add(long timeNanos, double sample) {
    if (timeNanos >= endNanos) {
      if (meter.count() >= fewestSamples) {
        closeWindow();
      }
      meter.clear();
      endNanos = (Math.floorDiv(timeNanos, windowNanos) + 1) * windowNanos;
    }
    meter.add(sample);
  }

  /** Takes a level, from this meter or from a device that measures its own. */
  void publish(long timeNanos, double decibels, boolean isClipped) {
    double known = channel.floorDecibels();
    level.timeNanos = timeNanos;
    level.decibels = decibels;
    NoiseFloor.mark(level, Double.isNaN(known) ? floor.follow(decibels) : known, isClipped);
    levels++;
    clipped += isClipped ? 1 : 0;
    inputs.onLevel(level);
  }

  long levels() {
    return levels;
  }

  /** Returns whether the last window held one value throughout, as no live input does. */
  boolean isStuck() {
    return stuck;
  }

  String describe() {
    if (levels == 0) {
      return channel.name() + " has no level";
    }
    return String.format(
        Locale.ROOT,
        "%s %.1f dB, floor %s, %d levels, %d clipped",
        channel.name(),
        level.decibels,
        Double.isNaN(level.floorDecibels)
            ? "not yet known"
            : String.format(Locale.ROOT, "%.1f dB", level.floorDecibels),
        levels,
        clipped);
  }

  private void closeWindow() {
    double decibels = meter.decibels();
    if (Double.isNaN(decibels) && !meter.isClipped()) {
      decibels = roundingDecibels;
    }
    stuck = Double.isNaN(decibels);
    if (!stuck) {
      publish(endNanos - windowNanos / 2, decibels, meter.isClipped());
    }
  }
}
