package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;

/** A binary format. Where no frame fits it moves on by one byte, so no true frame is skipped. */
abstract class FrameParser extends Parser.Base {
  static final int LONGEST_FRAME = 4096;
  static final int INCOMPLETE = 0;
  static final int NO_FRAME = -1;

  private final byte[] window = new byte[2 * LONGEST_FRAME];
  private int start;
  private int end;

  FrameParser(SerialFormat format, Consumer<Round> sink) {
    super(format, sink);
  }

  /**
   * Takes the frame at offset 0 and returns its length, {@link #INCOMPLETE} or {@link #NO_FRAME}.
   */
  abstract int parseFrame(int available);

  @Override
  public final void feed(byte next) {
    if (end == window.length) {
      System.arraycopy(window, start, window, 0, end - start);
      end -= start;
      start = 0;
    }
    window[end++] = next;
    scan(false);
  }

  @Override
  public final void finish() {
    scan(true);
  }

  @Override
  public final void restart() {
    start = end;
  }

  private void scan(boolean ended) {
    while (start < end) {
      int length = parseFrame(end - start);
      if (length == INCOMPLETE && !ended) {
        return;
      }
      start += Math.max(1, length);
    }
  }

  final int u8(int offset) {
    return window[start + offset] & 0xFF;
  }

  final int u16(int offset) {
    return u8(offset) | (u8(offset + 1) << 8);
  }

  final int i24(int offset) {
    return u16(offset) | (window[start + offset + 2] << 16);
  }

  final int i32(int offset) {
    return u16(offset) | (u16(offset + 2) << 16);
  }

  final long u32(int offset) {
    return Integer.toUnsignedLong(i32(offset));
  }
}
