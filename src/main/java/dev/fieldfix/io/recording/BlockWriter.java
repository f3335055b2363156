package dev.fieldfix.io.recording;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import java.io.IOException;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The disk's side of a recording, as a duty cycle. A failure costs blocks and is reported. */
final class BlockWriter {
  /** Blocks come at least once a second. Syncing each would wear a card for little gain. */
  private static final int BLOCKS_A_SYNC = 10;

  /** A failed write allocates its exception, so this many blocks are dropped untried after it. */
  private static final int BLOCKS_SKIPPED = 10;

  private static final int BLOCKS_A_WARNING = 3600;

  private final BlockQueue queue;
  private final Storage storage;
  private final Log log;
  private final byte[] opening;
  private final ByteBuffer header;
  private final CRC32C crc = new CRC32C();
  private long part = -1;
  private long retryNumber;
  private long nextFailureWarning;
  private long nextDelayWarning;
  private long droppedSeen;
  private int unsynced;
  private boolean warned;
  private volatile long failedBlocks;
  private volatile long writtenBytes;

  BlockWriter(BlockQueue queue, Storage storage, Header start, Log log) {
    this.queue = queue;
    this.storage = storage;
    this.log = log;
    ByteBuffer draft =
        Format.buffer((int) Math.min(Format.HEADER_BLOCK_BYTES, storage.fileBytes() / 4));
    try {
      start.put(draft.position(Format.PAYLOAD));
    } catch (BufferOverflowException e) {
      throw new BadInputException(
          "the anchors and the calibration fill too much of each file; raise max_megabytes", e);
    }
    header = Format.buffer(draft.position()).put(draft.flip());
    opening =
        Format.buffer(Format.PREAMBLE_BYTES + header.position())
            .put(Format.SIGNATURE)
            .putInt(Format.VERSION)
            .array();
  }

  /** Returns the bytes of a file before its first records. */
  int openingBytes() {
    return opening.length;
  }

  /** Writes the blocks that wait. */
  void drain() {
    while (!queue.isEmpty()) {
      BlockQueue.Block block = queue.oldest();
      if (block.number < retryNumber || !tryWrite(block)) {
        long count = failedBlocks;
        failedBlocks = count + 1;
      }
      if (queue.dropped() != droppedSeen && block.number >= nextDelayWarning) {
        droppedSeen = queue.dropped();
        nextDelayWarning = block.number + BLOCKS_A_WARNING;
        log.warning(
            "the disk fell behind, so the recording has a gap; the node goes on."
                + " Use a faster card for "
                + storage.name());
      }
      queue.release();
    }
  }

  void finish() {
    retryNumber = 0;
    drain();
    try (storage) {
      storage.sync();
    } catch (IOException e) {
      log.warning("the end of " + storage.name() + " may be missing (" + e.getMessage() + ")");
    }
  }

  long failedBlocks() {
    return failedBlocks;
  }

  long writtenBytes() {
    return writtenBytes;
  }

  private boolean tryWrite(BlockQueue.Block block) {
    try {
      write(block);
      if (warned) {
        warned = false;
        log.info("recording resumes: " + storage.name());
      }
      return true;
    } catch (IOException e) {
      retryNumber = block.number + BLOCKS_SKIPPED;
      if (block.number >= nextFailureWarning) {
        nextFailureWarning = block.number + BLOCKS_A_WARNING;
        warned = true;
        log.warning(
            "cannot record %s (%s); the node goes on, and tries again. Free some space or check the card"
                .formatted(storage.name(), e.getMessage()));
      }
      return false;
    }
  }

  private void write(BlockQueue.Block block) throws IOException {
    if (block.part != part) {
      storage.sync();
      storage.nextFile();
      Format.seal(header, block.part, crc);
      header.get(0, opening, Format.PREAMBLE_BYTES, header.position());
      append(opening, opening.length);
      part = block.part;
    }
    Format.seal(block.bytes, block.number, crc);
    append(block.array, block.bytes.position());
    if (++unsynced >= BLOCKS_A_SYNC) {
      unsynced = 0;
      storage.sync();
    }
  }

  private void append(byte[] bytes, int length) throws IOException {
    storage.append(bytes, length);
    long before = writtenBytes;
    writtenBytes = before + length;
  }
}
