package dev.fieldfix.driver.adc;

import java.nio.file.Path;

/** A WAV file as a node's sensor. It plays in real time from the first poll. */
public final class WavPlayer extends Sensor {
  private static final int MOST_FRAMES_A_POLL = 16_384;

  private final WavFile file;
  private final boolean repeats;
  private final double periodNanos;
  private long startNanos = Long.MIN_VALUE;
  private long played;
  private boolean ended;

  private WavPlayer(WavFile file, boolean repeats, Meters meters) {
    super(file.path.toString(), meters, file.header.rateHertz(), file.bits());
    this.file = file;
    this.repeats = repeats;
    periodNanos = 1e9 / file.header.rateHertz();
  }

  /** Opens a file, or refuses it. One that repeats starts again at its end. */
  public static WavPlayer open(Path path, boolean repeats, Meters meters) {
    return new WavPlayer(WavFile.open(path, meters.channels()), repeats, meters);
  }

  @Override
  boolean sample(long nowNanos) {
    startNanos = startNanos == Long.MIN_VALUE ? nowNanos : startNanos;
    for (int i = 0; i < MOST_FRAMES_A_POLL; i++) {
      long timeNanos = startNanos + (long) (played * periodNanos);
      if (timeNanos > nowNanos || !advance()) {
        return false;
      }
      played++;
      for (Listener listener : listeners) {
        double sample = file.sample(listener.channel.input());
        if (Double.isNaN(sample)) {
          lost(1);
        } else {
          took(1);
          listener.add(timeNanos, sample);
        }
      }
    }
    return true;
  }

  @Override
  String advice() {
    return ended
        ? "the file has ended; set repeat = true to play it again"
        : "too few samples for a level; lengthen the window";
  }

  @Override
  public void close() {
    file.close();
  }

  private boolean advance() {
    ended = !file.next();
    if (ended && repeats) {
      file.rewind();
      ended = !file.next();
    }
    return !ended;
  }
}
