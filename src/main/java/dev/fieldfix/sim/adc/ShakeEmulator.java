package dev.fieldfix.sim.adc;

import dev.fieldfix.hal.Datagrams;
import dev.fieldfix.model.Clock;

/**
 * One channel of a Raspberry Shake's datacast: 25 counts a packet at 100 a second, about an offset.
 * Its clock is an hour wrong, as with no time server it may be.
 */
public final class ShakeEmulator implements Datagrams {
  private static final int SAMPLES = 25;
  private static final int OFFSET_COUNTS = 16_000;
  private static final long CLOCK_ERROR_MILLIS = 3_600_000;
  private static final double FULL_SCALE = 8_388_607;

  private final SampleTimes times;
  private final String code;
  private final Signal signal;
  private final Digits packet = new Digits();

  public ShakeEmulator(Clock clock, String code, Signal signal) {
    times = new SampleTimes(clock, 100);
    this.code = code;
    this.signal = signal;
  }

  /** Loses the next packet on its way. */
  public void losePacket() {
    times.skip(SAMPLES);
  }

  @Override
  public int receive(byte[] into) {
    if (times.waiting() < SAMPLES) {
      return 0;
    }
    packet.length = 0;
    for (int i = 0; i < SAMPLES; i++) {
      long timeNanos = times.take();
      if (i == 0) {
        packet
            .text("{'")
            .text(code)
            .text("', ")
            .number(timeNanos / 1_000_000 + CLOCK_ERROR_MILLIS, 3);
      }
      double counts = OFFSET_COUNTS + signal.at(timeNanos) * FULL_SCALE;
      packet.text(", ").number(Math.round(Math.max(-FULL_SCALE, Math.min(FULL_SCALE, counts))), 0);
    }
    int length = Math.min(into.length, packet.text("}").length);
    System.arraycopy(packet.bytes, 0, into, 0, length);
    return length;
  }
}
