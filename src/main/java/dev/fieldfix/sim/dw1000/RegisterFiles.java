package dev.fieldfix.sim.dw1000;

import java.util.Arrays;

/** The chip's memory: each register file with its length, its value at reset and who may write. */
final class RegisterFiles {
  private static final int[][] LENGTHS = {
    {0x00, 4},
    {0x01, 8},
    {0x03, 4},
    {0x04, 4},
    {0x06, 5},
    {0x08, 5},
    {0x09, 1024},
    {0x0A, 5},
    {0x0C, 2},
    {0x0D, 4},
    {0x0E, 4},
    {0x0F, 5},
    {0x10, 4},
    {0x11, 1024},
    {0x12, 8},
    {0x15, 14},
    {0x17, 10},
    {0x18, 2},
    {0x1A, 4},
    {0x1E, 4},
    {0x1F, 4},
    {0x21, 41},
    {0x23, 33},
    {0x24, 12},
    {0x27, 46},
    {0x28, 58},
    {0x2A, 13},
    {0x2B, 21},
    {0x2C, 12},
    {0x2D, 19},
    {0x2E, 0x2806},
    {0x36, 48}
  };

  private final byte[][] files = new byte[64][0];

  RegisterFiles() {
    for (int[] file : LENGTHS) {
      files[file[0]] = new byte[file[1]];
    }
    reset();
  }

  void reset() {
    for (byte[] file : files) {
      Arrays.fill(file, (byte) 0);
    }
    set(0x00, 0, 4, 0xDECA0130L);
    set(0x03, 0, 4, 0xFFFFFFFFL);
    set(0x04, 0, 4, 0x1200);
    set(0x08, 0, 4, 0x0015400C);
    set(0x0F, 0, 4, 0x00800002);
    set(0x1E, 0, 4, 0x1E080222);
    set(0x1F, 0, 4, 0x55);
    set(0x27, 0x20, 2, 4161);
    set(0x36, 0, 4, 0xF0300200L);
    set(0x36, 4, 4, 0x81020738L);
  }

  /** Returns a file's bytes, none if it is unused. */
  byte[] bytes(int file) {
    return files[file];
  }

  boolean isWritable(int file, int offset, int length) {
    return switch (file) {
      case 0x00, 0x06, 0x10, 0x11, 0x12, 0x15, 0x17 -> false;
      default -> offset + length <= files[file].length;
    };
  }

  long get(int file, int offset, int length) {
    long value = 0;
    for (int i = length - 1; i >= 0; i--) {
      value = value << 8 | (files[file][offset + i] & 0xFF);
    }
    return value;
  }

  /** Returns {@code width} bits of a file's first four bytes, from bit {@code low} up. */
  int bits(int file, int low, int width) {
    return (int) (get(file, 0, 4) >>> low) & ((1 << width) - 1);
  }

  void set(int file, int offset, int length, long value) {
    for (int i = 0; i < length; i++) {
      files[file][offset + i] = (byte) (value >>> (8 * i));
    }
  }
}
