package dev.fieldfix.io.recording;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/** The layout of a file: a signature, a version, and blocks. Everything is little-endian. */
final class Format {
  static final byte[] SIGNATURE = "FFIXREC\n".getBytes(StandardCharsets.US_ASCII);
  static final int VERSION = 1;
  static final int PREAMBLE_BYTES = SIGNATURE.length + Integer.BYTES;

  /** Starts a block, so that a reader finds the next one after damage. */
  static final int MARKER = 0x4B4C42FB;

  // Offsets in a block. The checksum covers all that follows it.
  static final int CHECKSUM = 4;
  static final int LENGTH = 8;
  static final int NUMBER = 12;
  static final int PAYLOAD = 20;

  static final int BLOCK_BYTES = 1 << 14;
  static final int HEADER_BLOCK_BYTES = 1 << 20;

  // The first byte of a record.
  static final byte STEP = 1;
  static final byte RANGE = 2;
  static final byte ANCHOR = 3;
  static final byte MOTION = 4;
  static final byte LEVEL = 5;
  static final byte BELIEF = 6;
  static final byte NAME = 7;
  static final byte KNOWN_ANCHOR = 8;
  static final byte FIX = 9;
  static final byte END = 10;

  /** No record is longer. */
  static final int RECORD_BYTES = 512;

  private Format() {}

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Fills in the frame of a block whose payload ends at the buffer's position. */
  static void seal(ByteBuffer block, long number, CRC32C crc) {
    block.putInt(0, MARKER).putInt(LENGTH, block.position() - PAYLOAD).putLong(NUMBER, number);
    block.putInt(CHECKSUM, checksum(block, 0, block.position(), crc));
  }

  static int checksum(ByteBuffer bytes, int blockStart, int blockBytes, CRC32C crc) {
    crc.reset();
    crc.update(bytes.array(), bytes.arrayOffset() + blockStart + LENGTH, blockBytes - LENGTH);
    return (int) crc.getValue();
  }
}
