package dev.fieldfix.sim.adc;

import dev.fieldfix.hal.AudioInput;
import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.model.Clock;

/**
 * A sound card of 24 bits, left-aligned, that has one rate and one number of channels. Its crystal
 * is 50 ppm slow, it delivers periods of 10 ms, and it overruns after 200 ms unread.
 */
public final class MicrophoneEmulator implements AudioInput.Opener {
  private static final double CRYSTAL = 1 - 50e-6;
  private static final int FULL_SCALE = 1 << 23;

  private final Clock clock;
  private final int rate;
  private final Signal[] signals;
  private boolean plugged = true;

  public MicrophoneEmulator(Clock clock, int rateHertz, Signal... signals) {
    this.clock = clock;
    rate = rateHertz;
    this.signals = signals.clone();
  }

  public void setPlugged(boolean plugged) {
    this.plugged = plugged;
  }

  @Override
  public AudioInput open(int rateHertz, int channels) {
    if (!plugged || rateHertz != rate || channels != signals.length) {
      throw new DeviceException("the emulated card is away, or has another rate or frame");
    }
    var times = new SampleTimes(clock, rate * CRYSTAL);
    return into -> plugged ? capture(times, into) : -1;
  }

  private int capture(SampleTimes times, int[] into) {
    if (times.waiting() > rate / 5) {
      times.skip(times.waiting());
    }
    long waiting = times.waiting();
    int frames = (int) Math.min(waiting - waiting % (rate / 100), into.length / signals.length);
    for (int frame = 0; frame < frames; frame++) {
      long timeNanos = times.take();
      for (int i = 0; i < signals.length; i++) {
        double code = Math.rint(signals[i].at(timeNanos) * FULL_SCALE);
        into[frame * signals.length + i] =
            (int) Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, code)) << 8;
      }
    }
    return frames;
  }
}
