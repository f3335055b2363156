package dev.fieldfix.sim.adc;

import dev.fieldfix.hal.SpiDevice;
import dev.fieldfix.model.Clock;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An MCP3008 or MCP3208 at 3.3 V, a clock pulse at a time. A signal rides on half the reference,
 * and an input with none is grounded.
 */
public final class Mcp3x08Emulator implements SpiDevice {
  private static final Signal GROUND = timeNanos -> -1;

  private final Clock clock;
  private final int bits;
  private final int fastestHertz;
  private final Signal[] inputs = new Signal[8];
  private final SplittableRandom undriven = new SplittableRandom(3008);
  private boolean plugged = true;

  private Mcp3x08Emulator(Clock clock, int bits, int fastestHertz) {
    this.clock = clock;
    this.bits = bits;
    this.fastestHertz = fastestHertz;
    Arrays.fill(inputs, GROUND);
  }

  public static Mcp3x08Emulator mcp3008(Clock clock) {
    return new Mcp3x08Emulator(clock, 10, 1_350_000);
  }

  public static Mcp3x08Emulator mcp3208(Clock clock) {
    return new Mcp3x08Emulator(clock, 12, 1_000_000);
  }

  public Mcp3x08Emulator connect(int input, Signal signal) {
    inputs[input] = signal;
    return this;
  }

  /** While the chip is away, its data line floats high. */
  public void setPlugged(boolean plugged) {
    this.plugged = plugged;
  }

  @Override
  public void transfer(byte[] send, byte[] receive, int length) {
    int sinceStart = -1;
    int selection = 0;
    int code = 0;
    for (int i = 0; i < length; i++) {
      int in = send[i];
      int out = undriven.nextInt();
      for (int bit = 7; bit >= 0; bit--) {
        int level = in >> bit & 1;
        sinceStart += sinceStart >= 0 || level == 1 ? 1 : 0;
        if (sinceStart >= 1 && sinceStart <= 4) {
          selection = selection << 1 | level;
        } else if (sinceStart == 5) {
          code = convert(selection);
        } else if (sinceStart > 5) {
          out = (out & ~(1 << bit)) | driven(code, sinceStart - 6) << bit;
        }
      }
      receive[i] = (byte) (plugged ? out : 0xFF);
    }
  }

  @Override
  public void setSpeed(int hertz) {
    if (hertz > fastestHertz) {
      throw new IllegalStateException("the converter cannot follow a clock of " + hertz + " Hz");
    }
  }

  /** A zero, the result, the result backwards, and then zeros. */
  private int driven(int code, int pulse) {
    return pulse >= 2 * bits ? 0 : code >> Math.abs(bits - pulse) & 1;
  }

  private int convert(int selection) {
    int input = selection & 7;
    double share = shareOfReference(input) - (selection < 8 ? shareOfReference(input ^ 1) : 0);
    return (int) Math.max(0, Math.min((1 << bits) - 1, share * (1 << bits)));
  }

  private double shareOfReference(int input) {
    return (inputs[input].at(clock.nanos()) + 1) / 2;
  }
}
