package dev.fieldfix.io.recording;

import dev.fieldfix.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Reads the intact blocks of one file, in fixed memory, and steps over whatever lies between. */
final class BlockReader implements AutoCloseable {
  private final Path path;
  private final InputStream in;
  private final CRC32C crc = new CRC32C();
  private byte[] held = new byte[2 * Format.BLOCK_BYTES];
  private ByteBuffer window = ByteBuffer.wrap(held, 0, 0).order(ByteOrder.LITTLE_ENDIAN);
  private boolean exhausted;
  private long offset;
  private long number;
  private long skippedFrom;
  private long skippedBytes;

  /** Refuses what is no file, with the reason. */
  BlockReader(Path path) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      String cause =
          Files.exists(path) ? "this is not a file that you may read" : "no such file or folder";
      throw new BadInputException(path + ": " + cause + "; name a recording or its folder");
    }
    this.path = path;
    in = Files.newInputStream(path);
  }

  /** Returns a file's place in its run, or -1 if that cannot be read. */
  static long partOf(Path path) {
    try (var reader = new BlockReader(path)) {
      reader.header();
      return reader.number;
    } catch (IOException | BadInputException e) {
      return -1;
    }
  }

  /** Reads the start of the file. {@link #number} is then its place in the run. */
  Header header() throws IOException {
    readPreamble();
    ByteBuffer payload = block(Format.HEADER_BLOCK_BYTES);
    String problem =
        path
            + ": its header is damaged or cut short, and with it the node's settings;"
            + " name the folder, whose other files repeat them";
    if (payload == null) {
      throw new BadInputException(problem);
    }
    try {
      return Header.get(payload);
    } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInputException(problem, e);
    }
  }

  /** Returns the next intact block's records, valid until the next call, or null at the end. */
  @Nullable ByteBuffer next() throws IOException {
    skippedFrom = offset;
    skippedBytes = 0;
    while (has(1)) {
      ByteBuffer payload = block(Format.BLOCK_BYTES);
      if (payload != null) {
        return payload;
      }
      advance(1);
      skippedBytes++;
    }
    return null;
  }

  long number() {
    return number;
  }

  /** Returns where the last {@link #next} began. */
  long skippedFrom() {
    return skippedFrom;
  }

  /** Returns how many bytes the last {@link #next} stepped over. */
  long skippedBytes() {
    return skippedBytes;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void readPreamble() throws IOException {
    int signature = Format.SIGNATURE.length;
    if (!has(Format.PREAMBLE_BYTES)
        || !Arrays.equals(held, 0, signature, Format.SIGNATURE, 0, signature)) {
      throw new BadInputException(
          path
              + (window.hasRemaining()
                  ? ": this is not a fieldfix recording"
                  : ": the file is empty")
              + "; name what 'node --record' wrote. A range log is for 'track'");
    }
    long version = Integer.toUnsignedLong(window.getInt(signature));
    if (version != Format.VERSION) {
      throw new BadInputException(
          "%s: this recording has version %d and this fieldfix reads version %d; use a newer fieldfix"
              .formatted(path, version, Format.VERSION));
    }
    advance(Format.PREAMBLE_BYTES);
  }

  private @Nullable ByteBuffer block(int mostBytes) throws IOException {
    if (!has(Format.PAYLOAD) || window.getInt(window.position()) != Format.MARKER) {
      return null;
    }
    int length = window.getInt(window.position() + Format.LENGTH);
    if (length < 0 || length > mostBytes - Format.PAYLOAD || !has(Format.PAYLOAD + length)) {
      return null;
    }
    int start = window.position();
    if (window.getInt(start + Format.CHECKSUM)
        != Format.checksum(window, start, Format.PAYLOAD + length, crc)) {
      return null;
    }
    number = window.getLong(start + Format.NUMBER);
    advance(Format.PAYLOAD + length);
    return window.slice(start + Format.PAYLOAD, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private boolean has(int bytes) throws IOException {
    if (window.remaining() < bytes && !exhausted) {
      int kept = window.remaining();
      window.compact();
      held = bytes > held.length ? Arrays.copyOf(held, bytes) : held;
      int length = kept + in.readNBytes(held, kept, held.length - kept);
      exhausted = length < held.length;
      window = ByteBuffer.wrap(held, 0, length).order(ByteOrder.LITTLE_ENDIAN);
    }
    return window.remaining() >= bytes;
  }

  private void advance(int bytes) {
    window.position(window.position() + bytes);
    offset += bytes;
  }
}
