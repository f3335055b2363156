package dev.fieldfix.testing;

import dev.fieldfix.hal.SerialLine;
import java.nio.ByteBuffer;

/** A serial line that gives some bytes, a few at a time, and takes whatever is written. */
public final class PlayedLine implements SerialLine {
  private static final int BYTES_PER_READ = 61;

  private final ByteBuffer bytes;

  public PlayedLine(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    int count = Math.min(Math.min(length, BYTES_PER_READ), bytes.remaining());
    bytes.get(into, offset, count);
    return count;
  }

  @Override
  public int write(byte[] from, int offset, int length) {
    return length;
  }
}
