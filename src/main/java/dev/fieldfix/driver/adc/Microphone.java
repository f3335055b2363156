package dev.fieldfix.driver.adc;

import dev.fieldfix.hal.AudioInput;
import org.jspecify.annotations.Nullable;

/** A sound card's capture device. One that is lost is opened again when it returns. */
public final class Microphone extends Sensor {
  private static final int BLOCK_SAMPLES = 16_384;

  private final AudioInput.Opener opener;
  private final int rateHertz;
  private final int columns;
  private final SampleClock clock;
  private final int[] block = new int[BLOCK_SAMPLES];
  private @Nullable AudioInput input;

  /** Opens the device with so many columns in a frame, or throws if it does not open. */
  public Microphone(
      String device, AudioInput.Opener opener, int rateHertz, int columns, Meters meters) {
    super("microphone " + device, meters, rateHertz, Integer.SIZE);
    this.opener = opener;
    this.rateHertz = rateHertz;
    this.columns = columns;
    clock = new SampleClock(rateHertz);
    input = opener.open(rateHertz, columns);
  }

  @Override
  boolean sample(long nowNanos) {
    if (input == null) {
      input = opener.open(rateHertz, columns);
    }
    int frames = input.read(block);
    if (frames < 0) {
      close();
      rest(nowNanos);
    } else if (frames > 0) {
      lost(clock.arrive(nowNanos, frames) * listeners.length);
      took((long) frames * listeners.length);
    }
    for (int frame = 0; frame < frames; frame++) {
      long timeNanos = clock.next();
      for (Listener listener : listeners) {
        listener.add(timeNanos, block[frame * columns + listener.channel.input()] * 0x1p-31);
      }
    }
    // A block holds far more than arrives between two polls, so a backlog clears without haste.
    return false;
  }

  @Override
  String advice() {
    return "no sound arrives; check the cable, and try the device with arecord";
  }

  @Override
  public void close() {
    if (input != null) {
      input.close();
      input = null;
    }
  }
}
