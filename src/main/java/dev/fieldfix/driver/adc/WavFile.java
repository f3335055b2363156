package dev.fieldfix.driver.adc;

import dev.fieldfix.model.BadInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a WAV file a frame at a time, without allocating. */
final class WavFile implements AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 16;

  /** A float beyond this is damage, and its square would overflow. */
  private static final double LARGEST = 1e30;

  final Path path;
  final WavHeader header;

  private final RandomAccessFile file;
  private final byte[] block = new byte[BLOCK_BYTES];
  private long nextFrame;
  private int offset;
  private int filled;

  private WavFile(Path path, RandomAccessFile file) throws IOException {
    this.path = path;
    this.file = file;
    header = WavHeader.read(file);
  }

  /** Opens a file that has every channel's input and suits its band, or refuses it. */
  static WavFile open(Path path, Iterable<Channel> channels) {
    if (!Files.isRegularFile(path)) {
      String cause = Files.exists(path) ? "not a plain file" : "no such file";
      throw new BadInputException(path + ": " + cause + "; name a WAV file");
    }
    try {
      var file = new RandomAccessFile(path.toFile(), "r");
      try {
        var wav = new WavFile(path, file);
        channels.forEach(wav::check);
        return wav;
      } catch (IOException | BadInputException e) {
        file.close();
        throw e;
      }
    } catch (IOException | BadInputException e) {
      throw new BadInputException(path + ": " + e.getMessage(), e);
    }
  }

  /** Returns the samples' resolution, or 0 for floating point. */
  int bits() {
    return header.floating() ? 0 : Byte.SIZE * header.width();
  }

  /** Moves to the next frame. Returns false at the end. */
  boolean next() {
    if (nextFrame == header.frames()) {
      return false;
    }
    int frameBytes = header.frameBytes();
    offset += frameBytes;
    if (offset >= filled) {
      offset = 0;
      filled = (int) Math.min(BLOCK_BYTES / frameBytes, header.frames() - nextFrame) * frameBytes;
      try {
        file.seek(header.start() + nextFrame * frameBytes);
        file.readFully(block, 0, filled);
      } catch (IOException e) {
        throw new BadInputException(path + ": it shrank or failed while it was read", e);
      }
    }
    nextFrame++;
    return true;
  }

  void rewind() {
    nextFrame = 0;
    filled = 0;
  }

  /** Returns a sample of this frame in units of full scale, or NaN for a damaged one. */
  double sample(int column) {
    int width = header.width();
    long word = 0;
    for (int i = 0; i < width; i++) {
      word = word >>> Byte.SIZE | (long) block[offset + column * width + i] << 56;
    }
    if (!header.floating()) {
      // Samples of one byte alone are unsigned.
      return (width == 1 ? word ^ Long.MIN_VALUE : word) * 0x1p-63;
    }
    double value =
        width == Float.BYTES
            ? Float.intBitsToFloat((int) (word >> 32))
            : Double.longBitsToDouble(word);
    return Math.abs(value) <= LARGEST ? value : Double.NaN;
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void check(Channel channel) {
    if (channel.input() >= header.columns()) {
      throw new BadInputException(
          "it has no input %d; give one from 0 to %d"
              .formatted(channel.input(), header.columns() - 1));
    }
    if (!channel.band().fits(header.rateHertz())) {
      throw new BadInputException(
          "the band reaches half of its rate of " + header.rateHertz() + " Hz; lower the band");
    }
  }
}
