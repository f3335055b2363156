package dev.fieldfix.driver.adc;

import dev.fieldfix.hal.SpiDevice;

/**
 * An MCP3008 or MCP3208. The chip has no clock, so each poll takes at most one sample of each
 * channel: poll at least as often as the rate.
 */
public final class Mcp3x08 extends Sensor {
  private static final int START = 0x10;
  private static final int SINGLE_ENDED = 0x08;
  private static final int FRAME_BYTES = 3;

  private final SpiDevice spi;
  private final int bits;
  private final Cadence cadence;
  private final byte[] frame = new byte[FRAME_BYTES];
  private boolean answers;

  private Mcp3x08(String name, int bits, SpiDevice spi, double rateHertz, Meters meters) {
    super(name, meters, rateHertz, bits);
    this.spi = spi;
    this.bits = bits;
    cadence = new Cadence(rateHertz);
  }

  public static Mcp3x08 mcp3008(SpiDevice spi, double rateHertz, Meters meters) {
    return new Mcp3x08("MCP3008", 10, spi, rateHertz, meters);
  }

  public static Mcp3x08 mcp3208(SpiDevice spi, double rateHertz, Meters meters) {
    return new Mcp3x08("MCP3208", 12, spi, rateHertz, meters);
  }

  @Override
  boolean sample(long nowNanos) {
    if (cadence.isDue(nowNanos)) {
      lost(cadence.take(nowNanos) * listeners.length);
      for (Listener listener : listeners) {
        int code = convert(listener.channel);
        // The bit above the result is one that the chip always drives low.
        answers = code >> bits == 0;
        if (answers) {
          took(1);
          listener.add(nowNanos, Math.scalb((double) code, 1 - bits) - 1);
        } else {
          lost(1);
        }
      }
    }
    return false;
  }

  @Override
  String advice() {
    return answers
        ? "too few samples are taken for a level; lower the rate"
        : "the chip does not answer; check its power, MISO and chip select";
  }

  @Override
  public void close() {
    spi.close();
  }

  /** The request is placed so that the result ends with the frame, two pulses after it. */
  private int convert(Channel channel) {
    int mode = channel.negative() == Channel.SINGLE_ENDED ? SINGLE_ENDED : 0;
    int request = (START | mode | channel.input()) << (bits + 2);
    frame[0] = (byte) (request >> 16);
    frame[1] = (byte) (request >> 8);
    frame[2] = 0;
    spi.transfer(frame, frame, FRAME_BYTES);
    return ((frame[1] & 0xFF) << 8 | (frame[2] & 0xFF)) & ((2 << bits) - 1);
  }
}
