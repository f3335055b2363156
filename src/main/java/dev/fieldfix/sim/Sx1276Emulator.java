package dev.fieldfix.sim;

import dev.fieldfix.hal.SpiDevice;
import dev.fieldfix.model.Clock;
import java.util.Arrays;

/**
 * An SX1276 in an RFM95 module. Two hear each other only in LoRa mode, on the same channel, and
 * while the listener is receiving. Collisions are not modelled.
 */
public final class Sx1276Emulator implements SpiDevice {
  /** The frame size that its {@link Air} needs: a packet, and the channel it was sent on. */
  public static final int AIR_FRAME_BYTES = 7 + 255;

  private static final int CHANNEL_BYTES = 7;
  private static final int MODE = 0x01;
  private static final int POINTER = 0x0D;
  private static final int FLAGS = 0x12;

  private final Clock clock;
  private final Air.Station antenna;
  private final int[] registers = new int[128];
  private final byte[] fifo = new byte[256];
  private final byte[] outgoing = new byte[AIR_FRAME_BYTES];
  private final byte[] incoming = new byte[AIR_FRAME_BYTES];
  private final byte[] channel = new byte[CHANNEL_BYTES];
  private int outgoingLength;
  private int receiveAt;
  private long readyNanos = Long.MIN_VALUE;
  private long resetNanos;
  private long sentNanos;
  private long airNanos;
  private int snrDb = 9;
  private boolean inReset;
  private boolean damageNext;

  public Sx1276Emulator(Clock clock, Air.Station antenna) {
    this.clock = clock;
    this.antenna = antenna;
    brownOut();
  }

  /** Drives the reset line, which is active low. */
  public void setReset(boolean high) {
    if (!high && !inReset) {
      resetNanos = clock.nanos();
    } else if (high && inReset && clock.nanos() - resetNanos >= 100_000) {
      brownOut();
      readyNanos = clock.nanos() + 5_000_000;
    }
    inReset = !high;
  }

  /** Returns every register to its state at power-up. */
  public void brownOut() {
    Arrays.fill(registers, 0);
    registers[MODE] = 0x09;
    registers[0x06] = 0x6C;
    registers[0x07] = 0x80;
    registers[0x0E] = 0x80;
    registers[0x1D] = 0x72;
    registers[0x1E] = 0x70;
    registers[0x21] = 8;
    registers[0x31] = 0xC3;
    registers[0x39] = 0x12;
    registers[0x42] = 0x12;
  }

  /** Makes the next packet arrive with a CRC error. */
  public void damageNextPacket() {
    damageNext = true;
  }

  /** Sets how far above the noise later packets arrive. */
  public void setSnr(int decibels) {
    snrDb = decibels;
  }

  public int register(int address) {
    return registers[address];
  }

  /** Returns how long it has transmitted in all. */
  public long airNanos() {
    return airNanos;
  }

  @Override
  public void transfer(byte[] send, byte[] receive, int length) {
    catchUp();
    boolean awake = !inReset && clock.nanos() >= readyNanos;
    boolean writing = send[0] < 0;
    int address = send[0] & 0x7F;
    receive[0] = 0;
    for (int i = 1; i < length; i++) {
      int value = send[i] & 0xFF;
      receive[i] = (byte) (!awake ? 0 : address == 0 ? stream(writing, value) : registers[address]);
      if (awake && address != 0) {
        if (writing) {
          write(address, value);
        }
        address = (address + 1) & 0x7F;
      }
    }
  }

  @Override
  public void setSpeed(int hertz) {
    if (hertz > 10_000_000) {
      throw new IllegalArgumentException("an SX1276 takes at most 10 MHz");
    }
  }

  private int stream(boolean writing, int value) {
    if (!isLora() || state() == 0) {
      return 0;
    }
    int at = registers[POINTER];
    registers[POINTER] = (at + 1) & 0xFF;
    if (writing && state() == 1) {
      fifo[at] = (byte) value;
    }
    return fifo[at];
  }

  private void write(int address, int value) {
    switch (address) {
      case MODE -> setMode(value);
      case FLAGS -> registers[FLAGS] &= ~value;
      case 0x10, 0x13, 0x19, 0x1A, 0x1B, 0x42 -> {}
      default -> registers[address] = value;
    }
  }

  private void setMode(int value) {
    int lora = (state() == 0 ? value : registers[MODE]) & 0x80;
    registers[MODE] = lora | (value & 0x7F);
    receiveAt = registers[0x0F];
    if (isLora() && state() == 3) {
      int length = registers[0x22];
      describeChannel(outgoing);
      for (int i = 0; i < length; i++) {
        outgoing[CHANNEL_BYTES + i] = fifo[(registers[0x0E] + i) & 0xFF];
      }
      outgoingLength = CHANNEL_BYTES + length;
      sentNanos = clock.nanos() + timeOnAirNanos(length);
      airNanos += timeOnAirNanos(length);
    }
  }

  private void catchUp() {
    boolean listening = isLora() && state() == 5;
    for (int length = antenna.receive(incoming); length > 0; length = antenna.receive(incoming)) {
      describeChannel(channel);
      if (listening && Arrays.equals(channel, 0, CHANNEL_BYTES, incoming, 0, CHANNEL_BYTES)) {
        store(length - CHANNEL_BYTES);
      }
    }
    if (isLora() && state() == 3 && clock.nanos() >= sentNanos) {
      // The module wires only PA_BOOST to its antenna.
      if (registers[0x09] >= 0x80) {
        antenna.send(outgoing, outgoingLength);
      }
      registers[FLAGS] |= 0x08;
      registers[MODE] = (registers[MODE] & ~7) | 1;
    }
  }

  private void store(int length) {
    registers[0x10] = receiveAt;
    registers[0x13] = length;
    registers[0x19] = 4 * snrDb & 0xFF;
    registers[0x1A] = 80;
    for (int i = 0; i < length; i++) {
      fifo[receiveAt] = incoming[CHANNEL_BYTES + i];
      receiveAt = (receiveAt + 1) & 0xFF;
    }
    registers[FLAGS] |= damageNext ? 0x70 : 0x50;
    damageNext = false;
  }

  private void describeChannel(byte[] into) {
    for (int i = 0; i < 3; i++) {
      into[i] = (byte) registers[0x06 + i];
    }
    into[3] = (byte) (registers[0x1D] & 0xF1);
    into[4] = (byte) (registers[0x1E] & 0xF0);
    into[5] = (byte) (registers[0x26] & 0x08);
    into[6] = (byte) registers[0x39];
  }

  private long timeOnAirNanos(int bytes) {
    int sf = registers[0x1E] >> 4;
    int crc = registers[0x1E] >> 2 & 1;
    int implicit = registers[0x1D] & 1;
    int lowRate = registers[0x26] >> 3 & 1;
    int coding = registers[0x1D] >> 1 & 7;
    double hertz = 125e3 * Math.pow(2, (registers[0x1D] >> 4) - 7);
    double bits = 8.0 * bytes - 4 * sf + 28 + 16 * crc - 20 * implicit;
    double symbols = 8 + Math.max(0, Math.ceil(bits / (4 * (sf - 2 * lowRate))) * (coding + 4));
    int preamble = registers[0x20] << 8 | registers[0x21];
    return Math.round((preamble + 4.25 + symbols) * Math.pow(2, sf) / hertz * 1e9);
  }

  private boolean isLora() {
    return registers[MODE] >= 0x80;
  }

  private int state() {
    return registers[MODE] & 7;
  }
}
