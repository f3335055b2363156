package dev.fieldfix.driver.uwb.dw1000;

/** Unsigned numbers of 1 to 8 bytes, low byte first, as the chip and its frames hold them. */
final class LittleEndian {
  private LittleEndian() {}

  static long get(byte[] bytes, int offset, int length) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      value |= (bytes[offset + i] & 0xFFL) << (Byte.SIZE * i);
    }
    return value;
  }

  static void put(byte[] bytes, int offset, int length, long value) {
    for (int i = 0; i < length; i++) {
      bytes[offset + i] = (byte) (value >>> (Byte.SIZE * i));
    }
  }
}
