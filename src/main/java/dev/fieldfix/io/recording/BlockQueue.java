package dev.fieldfix.io.recording;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The blocks between the loop, which fills them, and the thread that writes them. A block that
 * finds no room is dropped, and leaves a gap in the numbers.
 */
final class BlockQueue {
  /** A minute of a quiet node, or a megabyte of a busy one. */
  private static final int BLOCKS = 64;

  /** Records, after room for their frame. */
  static final class Block {
    final byte[] array = new byte[Format.BLOCK_BYTES];
    final ByteBuffer bytes =
        ByteBuffer.wrap(array).order(ByteOrder.LITTLE_ENDIAN).position(Format.PAYLOAD);
    long number;

    /** Which file of the run it belongs in, counted from 0. */
    long part;
  }

  private final Block[] blocks = new Block[BLOCKS];
  private volatile long filled;
  private volatile long emptied;
  private volatile long dropped;
  private long number;

  BlockQueue() {
    Arrays.setAll(blocks, i -> new Block());
  }

  /** Returns the block that the loop is filling. */
  ByteBuffer draft() {
    return blocks[(int) (filled % BLOCKS)].bytes;
  }

  /** Passes the draft on, or drops it and returns false. The loop's thread only. */
  boolean offer(long part) {
    long next = filled + 1;
    Block block = blocks[(int) (filled % BLOCKS)];
    block.number = ++number;
    block.part = part;
    boolean fits = next - emptied < BLOCKS;
    if (fits) {
      filled = next;
    } else {
      long count = dropped;
      dropped = count + 1;
    }
    draft().position(Format.PAYLOAD);
    return fits;
  }

  boolean isEmpty() {
    return emptied == filled;
  }

  /** Returns the oldest block, which must exist. The writer's thread only. */
  Block oldest() {
    return blocks[(int) (emptied % BLOCKS)];
  }

  void release() {
    long count = emptied;
    emptied = count + 1;
  }

  long dropped() {
    return dropped;
  }
}
