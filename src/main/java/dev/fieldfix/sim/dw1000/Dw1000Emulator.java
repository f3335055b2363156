package dev.fieldfix.sim.dw1000;

import dev.fieldfix.hal.InputPin;
import dev.fieldfix.hal.OutputPin;
import dev.fieldfix.hal.SpiDevice;
import java.util.Arrays;

/** A DW1000 as its host sees it: the bus, the pins, the clocks, and ways for them to go wrong. */
public final class Dw1000Emulator implements SpiDevice {
  private static final double WAKE_NANOS = 4e6;
  private static final double PLL_LOCK_NANOS = 5e3;
  private static final double MICROCODE_NANOS = 150e3;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Dw1000Air air;
  private final Modem modem;
  private final RegisterFiles registers;
  private final byte[] reply = new byte[4096];
  private Bus bus = Bus.SOUND;
  private int hertz = 2_000_000;
  private double awakeAt;
  private double lockedAt;
  private double microcodeAt = NEVER;
  private long violations;

  /** The state of the wires. */
  public enum Bus {
    SOUND,
    STUCK_LOW,
    STUCK_HIGH,
    ONE_BIT_EARLY,
    ONE_BYTE_LATE
  }

  Dw1000Emulator(Dw1000Air air, Modem modem) {
    this.air = air;
    this.modem = modem;
    registers = modem.registers;
  }

  /** Returns RSTn, for which true means floating. */
  public OutputPin resetPin() {
    return high -> {
      double now = air.catchUp();
      if (!high) {
        reset(now);
        awakeAt = NEVER;
      } else if (awakeAt == NEVER) {
        awakeAt = now + WAKE_NANOS;
      }
    };
  }

  InputPin irqPin() {
    return () -> (modem.status(air.catchUp()) & 1) == registers.bits(0x04, 9, 1);
  }

  /** Makes every range of this chip read long by so much, as an uncalibrated board's do. */
  public Dw1000Emulator antennaError(double metres) {
    modem.antennaTicks = 16436 + metres / 0.299792458 * Crystal.TICKS_PER_NANO;
    return this;
  }

  public void setBus(Bus state) {
    bus = state;
  }

  /** Returns every register to its default, as a dip in the supply does. */
  public void brownOut() {
    reset(air.catchUp());
  }

  /** Stops reception until the next full reset. */
  public void deafen() {
    modem.deaf = true;
  }

  /** Makes the next sends begin and never finish. */
  public void hangSends(int count) {
    modem.sendsToHang = count;
  }

  /** Ends the next receptions with one bit of SYS_STATUS in place of a frame. */
  public void spoilFrames(int count, int statusBit) {
    modem.framesToSpoil = count;
    modem.errorToRaise = statusBit;
  }

  /** Returns how often the host did what the manual forbids. The chip ignores each such act. */
  public long violations() {
    return violations;
  }

  public long delayedSends() {
    return modem.delayedSends;
  }

  @Override
  public void setSpeed(int hertz) {
    this.hertz = hertz;
  }

  @Override
  public void transfer(byte[] send, byte[] receive, int length) {
    double now = air.catchUp();
    Arrays.fill(reply, 0, length, (byte) 0);
    if (now < awakeAt) {
      violations++;
    } else if (hertz > (now < lockedAt ? 3_000_000 : 20_000_000)) {
      violations++;
      Arrays.fill(reply, 0, length, (byte) 0x5A);
    } else if (length > 0 && bus != Bus.STUCK_LOW && bus != Bus.STUCK_HIGH) {
      transact(send, length, now);
    }
    if (bus == Bus.SOUND) {
      System.arraycopy(reply, 0, receive, 0, length);
    } else {
      for (int i = 0; i < length; i++) {
        receive[i] = (byte) distorted(i, length);
      }
    }
  }

  private int distorted(int i, int length) {
    return switch (bus) {
      case ONE_BIT_EARLY -> reply[i] << 1 | (i + 1 < length ? (reply[i + 1] & 0xFF) >>> 7 : 0);
      case ONE_BYTE_LATE -> i == 0 ? 0 : reply[i - 1];
      case STUCK_HIGH -> 0xFF;
      default -> 0;
    };
  }

  private void transact(byte[] send, int length, double now) {
    int file = send[0] & 0x3F;
    int header = 1;
    int offset = 0;
    if ((send[0] & 0x40) != 0 && length > 1) {
      offset = send[header++] & 0x7F;
      if (send[1] < 0 && length > 2) {
        offset |= (send[header++] & 0xFF) << 7;
      }
    }
    int count = length - header;
    if (send[0] >= 0) {
      read(file, offset, header, count, now);
    } else if (!registers.isWritable(file, offset, count)) {
      violations++;
    } else if (file == 0x0D || file == 0x0F) {
      long bits = 0;
      for (int i = 0; i < count; i++) {
        bits |= (send[header + i] & 0xFFL) << (8 * (offset + i));
      }
      if (file == 0x0F) {
        modem.clear(bits);
      } else if (!modem.command(bits, now)) {
        violations++;
      }
    } else {
      System.arraycopy(send, header, registers.bytes(file), offset, count);
      if (file == 0x36) {
        clocksChanged(now);
      } else if (file == 0x2D) {
        otpChanged(now);
      }
    }
  }

  private void read(int file, int offset, int header, int count, double now) {
    if (file == 0x0F) {
      modem.status(now);
    } else if (file == 0x06) {
      registers.set(0x06, 0, 5, modem.crystal.ticks(now) & ~0x1FF);
    }
    byte[] bytes = registers.bytes(file);
    for (int i = 0; i < count; i++) {
      int at = offset + i;
      reply[header + i] = at < bytes.length ? bytes[at] : (byte) (at % 2 == 0 ? 0xAD : 0xDE);
    }
  }

  private void clocksChanged(double now) {
    int softReset = registers.bits(0x36, 28, 4);
    if (softReset == 0) {
      long control = registers.get(0x36, 0, 4);
      reset(now);
      registers.set(0x36, 0, 4, control);
    } else if ((softReset & 1) == 0) {
      modem.confused = false;
    }
    if (microcodeAt != NEVER && registers.get(0x36, 0, 2) != 0x0301) {
      modem.hasMicrocode = now >= microcodeAt;
      microcodeAt = NEVER;
    }
    if (registers.bits(0x36, 0, 2) == 1) {
      lockedAt = NEVER;
    } else if (lockedAt == NEVER) {
      lockedAt = now + PLL_LOCK_NANOS;
    }
  }

  private void otpChanged(double now) {
    long control = registers.get(0x2D, 0x06, 2);
    if ((control & 0x8000) != 0 && registers.get(0x36, 0, 2) == 0x0301) {
      microcodeAt = now + MICROCODE_NANOS;
    }
    if ((control & 0x3) == 0x3) {
      // Only the crystal trim is programmed, and it reads rightly only on the crystal clock.
      long word = registers.get(0x2D, 0x04, 2) == 0x1E ? 0x0112 : 0;
      registers.set(0x2D, 0x0A, 4, registers.bits(0x36, 0, 2) == 1 ? word : ~word);
    }
    registers.set(0x2D, 0x06, 2, control & ~0x8002);
  }

  private void reset(double now) {
    modem.reset(now);
    microcodeAt = NEVER;
    lockedAt = now + PLL_LOCK_NANOS;
  }
}
