package dev.fieldfix.driver.adc;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import java.util.BitSet;
import java.util.Locale;

/** The levels of one file, window by window. A level or floor that is not known is NaN. */
final class WavRecord {
  /** A sound that comes or goes stands this far over the floor. */
  private static final double EVENT_DECIBELS = 6;

  final float[] decibels;
  final float[] floors;
  final BitSet clipped = new BitSet();

  private long damaged;

  /** Measures a file in at most {@code room} windows, or refuses it. */
  WavRecord(WavFile file, Channel channel, double windowSeconds, long room, Log log) {
    double windowFrames = windowSeconds * file.header.rateHertz();
    if (windowFrames < 2) {
      throw new BadInputException(
          file.path + ": a window holds fewer than 2 of its samples; lengthen the window");
    }
    // Rounding keeps a last window that is at least half full.
    long windows = Math.max(1, Math.round(file.header.frames() / windowFrames));
    if (windows > room) {
      throw new BadInputException(
          "%s: the files make more than %d levels; lengthen the window, or give fewer files"
              .formatted(file.path, WavLevels.MOST_LEVELS));
    }
    decibels = new float[(int) windows];
    floors = new float[decibels.length];
    measure(file, channel, windowFrames);
    followFloor(windowSeconds);
    warn(file, windowFrames, log);
  }

  /** Returns whether the file tells a sound from its floor. */
  boolean holdsEvent() {
    for (int i = 0; i < decibels.length; i++) {
      if (decibels[i] - floors[i] > EVENT_DECIBELS) {
        return true;
      }
    }
    return false;
  }

  private void measure(WavFile file, Channel channel, double windowFrames) {
    var meter = new LevelMeter(channel.band(), file.header.rateHertz(), file.bits());
    long frame = 0;
    for (int i = 0; i < decibels.length; i++) {
      for (long end = Math.round((i + 1) * windowFrames); frame < end && file.next(); frame++) {
        double sample = file.sample(channel.input());
        if (Double.isNaN(sample)) {
          damaged++;
        } else {
          meter.add(sample);
        }
      }
      decibels[i] = (float) meter.decibels();
      clipped.set(i, !Float.isNaN(decibels[i]) && meter.isClipped());
      meter.clear();
    }
  }

  /** A file can look ahead, so a window before the floor is known takes the next that is. */
  private void followFloor(double windowSeconds) {
    var floor = new NoiseFloor(windowSeconds);
    for (int i = 0; i < floors.length; i++) {
      floors[i] = Float.isNaN(decibels[i]) ? Float.NaN : (float) floor.follow(decibels[i]);
    }
    for (int i = floors.length - 2; i >= 0; i--) {
      floors[i] = Float.isNaN(floors[i]) ? floors[i + 1] : floors[i];
    }
  }

  private void warn(WavFile file, double windowFrames, Log log) {
    WavHeader header = file.header;
    String length =
        String.format(Locale.ROOT, "%.3f s", (double) header.frames() / header.rateHertz());
    int silent = 0;
    for (float level : decibels) {
      silent += Float.isNaN(level) ? 1 : 0;
    }
    if (header.cut()) {
      log.warning(file.path + " is cut short; the " + length + " that it holds are used");
    }
    if (header.frames() < windowFrames / 2) {
      log.warning(file.path + " lasts only " + length + ", so its one level is over that time");
    }
    if (damaged > 0) {
      log.warning(file.path + ": " + damaged + " samples are no finite numbers, and are left out");
    }
    if (silent > 0) {
      log.warning(
          "%s never changes in %d of %d windows, which have no level; check the sensor"
              .formatted(file.path, silent, decibels.length));
    }
    if (!clipped.isEmpty()) {
      log.warning(
          "%s reaches full scale in %d of %d windows, which are marked clipped; lower the gain"
              .formatted(file.path, clipped.cardinality(), decibels.length));
    }
  }
}
