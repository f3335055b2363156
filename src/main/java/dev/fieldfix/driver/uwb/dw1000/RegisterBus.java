package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.hal.SpiDevice;
import java.util.Arrays;

/** Reads and writes registers, each in one full-duplex transfer of header and data. */
final class RegisterBus {
  private static final int WRITE = 0x80;

  private final SpiDevice spi;
  private final byte[] buffer = new byte[3 + Register.TX_BUFFER.length];

  RegisterBus(SpiDevice spi) {
    this.spi = spi;
  }

  long read(Register register) {
    return LittleEndian.get(buffer, fetch(register, register.length), register.length);
  }

  void read(Register register, byte[] into, int length) {
    System.arraycopy(buffer, fetch(register, length), into, 0, length);
  }

  void write(Register register, long value) {
    int start = header(register, WRITE);
    LittleEndian.put(buffer, start, register.length, value);
    spi.transfer(buffer, buffer, start + register.length);
  }

  void write(Register register, byte[] bytes, int length) {
    int start = header(register, WRITE);
    System.arraycopy(bytes, 0, buffer, start, length);
    spi.transfer(buffer, buffer, start + length);
  }

  void setSpeed(int hertz) {
    spi.setSpeed(hertz);
  }

  /** Returns where the data starts: what comes back during the header means nothing. */
  private int fetch(Register register, int length) {
    int start = header(register, 0);
    Arrays.fill(buffer, start, start + length, (byte) 0);
    spi.transfer(buffer, buffer, start + length);
    return start;
  }

  private int header(Register register, int direction) {
    int offset = register.offset;
    buffer[0] = (byte) (direction | (offset == 0 ? 0 : 0x40) | register.file);
    buffer[1] = (byte) ((offset > 0x7F ? 0x80 : 0) | (offset & 0x7F));
    buffer[2] = (byte) (offset >>> 7);
    if (offset == 0) {
      return 1;
    }
    return offset > 0x7F ? 3 : 2;
  }
}
