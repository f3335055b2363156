package dev.fieldfix.sim.serial;

/** A module's bytes on their way to the host. What the host does not read in time is lost. */
final class Transmitter {
  private final byte[] ring = new byte[1 << 14];
  private long written;
  private long taken;
  private int sum;

  Transmitter put(long value) {
    sum += (int) (value & 0xFF);
    if (written - taken < ring.length) {
      ring[(int) (written++ % ring.length)] = (byte) value;
    }
    return this;
  }

  Transmitter littleEndian(long value, int bytes) {
    for (int i = 0; i < bytes; i++) {
      put(value >> (8 * i));
    }
    return this;
  }

  Transmitter fill(int value, int bytes) {
    for (int i = 0; i < bytes; i++) {
      put(value);
    }
    return this;
  }

  /** Returns the sum of the bytes since the last call. */
  int takeSum() {
    int result = sum;
    sum = 0;
    return result;
  }

  Transmitter text(String text) {
    for (int i = 0; i < text.length(); i++) {
      put(text.charAt(i));
    }
    return this;
  }

  Transmitter hex(long value, int digits, boolean upperCase) {
    for (int i = digits - 1; i >= 0; i--) {
      char digit = Character.forDigit((int) (value >> (4 * i)) & 0xF, 16);
      put(upperCase ? Character.toUpperCase(digit) : digit);
    }
    return this;
  }

  Transmitter number(long value) {
    return value < 0 ? put('-').padded(-value, 1) : padded(value, 1);
  }

  Transmitter padded(long value, int digits) {
    if (value >= 10 || digits > 1) {
      padded(value / 10, digits - 1);
    }
    return put('0' + value % 10);
  }

  Transmitter twoDecimals(double value) {
    long hundredths = Math.abs(Math.round(value * 100));
    return text(value < 0 ? "-" : "")
        .padded(hundredths / 100, 1)
        .put('.')
        .padded(hundredths % 100, 2);
  }

  int take(byte[] into, int offset, int length) {
    int count = (int) Math.min(length, written - taken);
    for (int i = 0; i < count; i++) {
      into[offset + i] = ring[(int) (taken++ % ring.length)];
    }
    return count;
  }

  void clear() {
    taken = written;
  }
}
