package dev.fieldfix.sim.adc;

import dev.fieldfix.hal.Pause;
import dev.fieldfix.hal.SpiDevice;
import dev.fieldfix.model.Clock;
import java.util.Arrays;

/**
 * An ADS1256 with its select, reset and data-ready pins. A signal of 1 is full scale at a gain of
 * 1. The waits between commands pass only through {@link #micros}, and one left out throws.
 * Continuous reading and the digital filter's response are not modelled.
 */
public final class Ads1256Emulator implements SpiDevice, Pause {
  private static final int[] AFTER_RESET = {0x31, 0x01, 0x20, 0xF0, 0xE0, 0, 0, 0, 0, 0, 0x40};
  private static final int[] RATE_CODES = {
    0xF0, 0xE0, 0xD0, 0xC0, 0xB0, 0xA1, 0x92, 0x82, 0x72, 0x63, 0x53, 0x43, 0x33, 0x23, 0x13, 0x03
  };
  private static final double[] RATES = {
    30_000, 15_000, 7500, 3750, 2000, 1000, 500, 100, 60, 50, 30, 25, 15, 10, 5, 2.5
  };
  private static final long SETTLING_BEYOND_PERIOD_NANOS = 180_000;
  private static final long NEVER = Long.MAX_VALUE;

  private enum Expecting {
    COMMAND,
    READ_COUNT,
    WRITE_COUNT,
    REGISTER_OUT,
    REGISTER_IN,
    DATA_OUT
  }

  private final Clock clock;
  private final Signal[] inputs = new Signal[9];
  private final int[] registers = AFTER_RESET.clone();
  private Expecting expecting = Expecting.COMMAND;
  private boolean plugged = true;
  private boolean selected;
  private boolean calibrating;
  private boolean unread;
  private int address;
  private int remaining;
  private int result;
  private int shifting;
  private int owedNanos;
  private long nextResultNanos;

  public Ads1256Emulator(Clock clock) {
    this.clock = clock;
    Arrays.fill(inputs, (Signal) timeNanos -> 0);
    powerCycle();
  }

  /** Connects AIN0 to AIN7, or with 8 AINCOM. */
  public Ads1256Emulator connect(int input, Signal signal) {
    inputs[input] = signal;
    return this;
  }

  /** While the chip is away, its lines float low. */
  public void setPlugged(boolean plugged) {
    this.plugged = plugged;
    powerCycle();
  }

  /** Forgets every setting, as a dip in the supply would make it. */
  public void powerCycle() {
    System.arraycopy(AFTER_RESET, 0, registers, 0, registers.length);
    expecting = Expecting.COMMAND;
    calibrate();
  }

  /** The select pin, which is active low. Raising it abandons a command. */
  public void setSelect(boolean high) {
    selected = !high;
    if (high) {
      expecting = Expecting.COMMAND;
    }
  }

  /** The reset pin, which is active low. */
  public void setReset(boolean high) {
    if (!high) {
      powerCycle();
    }
  }

  /** The data-ready pin, which is low while a result waits. */
  public boolean isDataReadyHigh() {
    convert();
    return plugged && !unread;
  }

  @Override
  public void micros(int micros) {
    owedNanos = Math.max(0, owedNanos - 1000 * micros);
  }

  @Override
  public void setSpeed(int hertz) {
    require(hertz <= 1_920_000, "the clock is above a quarter of the crystal's");
  }

  @Override
  public void transfer(byte[] send, byte[] receive, int length) {
    convert();
    for (int i = 0; i < length; i++) {
      receive[i] = (byte) (plugged && selected ? exchange(send[i] & 0xFF) : 0);
    }
  }

  private int exchange(int in) {
    require(owedNanos == 0, "a byte came before the wait after the last command was over");
    int out = 0;
    switch (expecting) {
      case COMMAND -> obey(in);
      case READ_COUNT, WRITE_COUNT -> {
        remaining = (in & 0xF) + 1;
        require(address + remaining <= registers.length, "there is no such register");
        boolean reads = expecting == Expecting.READ_COUNT;
        owedNanos = reads ? 6510 : 0;
        expecting = reads ? Expecting.REGISTER_OUT : Expecting.REGISTER_IN;
      }
      case REGISTER_OUT -> {
        out = address == 0 ? (registers[0] & 0xFE) | (unread ? 0 : 1) : registers[address];
        advance();
      }
      case REGISTER_IN -> {
        registers[address] = address == 0 ? 0x30 | (in & 0x0E) : in;
        advance();
      }
      case DATA_OUT -> {
        out = shifting >> (8 * (remaining - 1));
        unread &= remaining > 1;
        advance();
      }
    }
    return out;
  }

  private void advance() {
    address++;
    if (--remaining == 0) {
      expecting = Expecting.COMMAND;
      owedNanos = 520;
    }
  }

  private void obey(int command) {
    require(!calibrating || command == 0xFE, "a command came during calibration");
    if (command >> 4 == 1 || command >> 4 == 5) {
      address = command & 0xF;
      expecting = command >> 4 == 1 ? Expecting.READ_COUNT : Expecting.WRITE_COUNT;
      return;
    }
    switch (command) {
      case 0x00, 0xFF -> {
        if (nextResultNanos == NEVER) {
          nextResultNanos = clock.nanos() + periodNanos() + SETTLING_BEYOND_PERIOD_NANOS;
        }
      }
      case 0x01 -> {
        expecting = Expecting.DATA_OUT;
        remaining = 3;
        shifting = result;
        owedNanos = 6510;
      }
      case 0x0F -> {}
      case 0xF0, 0xF1, 0xF2, 0xF3, 0xF4 -> calibrate();
      case 0xFC, 0xFD -> {
        nextResultNanos = NEVER;
        unread = false;
        owedNanos = 3130;
      }
      case 0xFE -> powerCycle();
      default -> require(false, "the command is unknown or not modelled");
    }
  }

  private void calibrate() {
    calibrating = true;
    unread = false;
    nextResultNanos = clock.nanos() + 3 * periodNanos() + 600_000;
  }

  /** There is no queue: only the newest result is kept. */
  private void convert() {
    long nowNanos = clock.nanos();
    if (nowNanos < nextResultNanos) {
      return;
    }
    long period = periodNanos();
    long timeNanos = nowNanos - (nowNanos - nextResultNanos) % period;
    double difference =
        inputs[Math.min(8, registers[1] >> 4)].at(timeNanos)
            - inputs[Math.min(8, registers[1] & 0xF)].at(timeNanos);
    double code = difference * (1 << Math.min(6, registers[2] & 7)) * 8_388_607;
    result = (int) Math.max(-8_388_608, Math.min(8_388_607, Math.rint(code)));
    nextResultNanos = timeNanos + period;
    calibrating = false;
    unread = true;
  }

  private long periodNanos() {
    for (int i = 0; i < RATES.length; i++) {
      if (RATE_CODES[i] == registers[3]) {
        return Math.round(1e9 / RATES[i]);
      }
    }
    throw new IllegalStateException("ADS1256: DRATE holds no valid rate");
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalStateException("ADS1256: " + fault);
    }
  }
}
