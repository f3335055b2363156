package dev.fieldfix.driver.adc;

import dev.fieldfix.model.BadInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * What a WAV file's chunks say of its samples.
 *
 * @param width the bytes of one sample
 * @param frames the whole frames that the file really holds
 * @param cut whether the header promises more
 */
record WavHeader(
    int columns, int rateHertz, int width, boolean floating, long start, long frames, boolean cut) {
  private static final int MOST_COLUMNS = 1024;
  private static final int MOST_CHUNKS = 1000;
  private static final int HIGHEST_RATE = 10_000_000;
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int PLAIN_FORMAT_BYTES = 16;
  private static final int SUBFORMAT = 24;

  /** A recorder that streams, or that was stopped, leaves a size of 0 or one from here up. */
  private static final long UNKNOWN_SIZE = 0x7FFF_0000L;

  /** Reads the header, or throws a {@link BadInputException} that does not name the file. */
  static WavHeader read(RandomAccessFile file) throws IOException {
    ByteBuffer riff = bytes(file, 0, 12);
    if (riff.limit() < 12 || !tag(riff, 0).matches("RIFF|RF64") || !tag(riff, 8).equals("WAVE")) {
      throw new BadInputException("not a WAV file; convert it, as with 'sox IN OUT.wav'");
    }
    ByteBuffer format = ByteBuffer.allocate(0);
    long start = -1;
    long promised = 0;
    long at = 12;
    for (int i = 0; i < MOST_CHUNKS && (start < 0 || format.limit() == 0); i++) {
      ByteBuffer chunk = bytes(file, at, 8);
      if (chunk.limit() < 8) {
        break;
      }
      long size = Integer.toUnsignedLong(chunk.getInt(4));
      at += 8;
      if (tag(chunk, 0).equals("fmt ")) {
        format = bytes(file, at, (int) Math.min(size, SUBFORMAT + 2));
      } else if (tag(chunk, 0).equals("data")) {
        start = at;
        promised = size;
      }
      // A chunk of odd size is followed by a zero, which some writers leave out.
      at += size;
      at += size % 2 == 1 && startsTag(bytes(file, at, 1)) ? 0 : size % 2;
    }
    if (start < 0 || format.limit() < PLAIN_FORMAT_BYTES) {
      throw new BadInputException(
          "the WAV header is cut or damaged; copy or export the file again");
    }
    return of(format, start, promised, file.length() - start);
  }

  int frameBytes() {
    return columns * width;
  }

  private static WavHeader of(ByteBuffer format, long start, long promised, long present) {
    int code = Short.toUnsignedInt(format.getShort(0));
    if (code == EXTENSIBLE && format.limit() > SUBFORMAT + 1) {
      code = Short.toUnsignedInt(format.getShort(SUBFORMAT));
    }
    int columns = format.getShort(2);
    int rate = format.getInt(4);
    int frameBytes = format.getShort(12);
    int width = (format.getShort(14) + 7) / 8;
    if (code == PCM ? width < 1 || width > 4 : code != FLOAT || (width != 4 && width != 8)) {
      throw new BadInputException(
          "its encoding (%d, %d bits) is not supported; convert it to PCM of 8 to 32 bits, or float"
              .formatted(code, format.getShort(14)));
    }
    if (columns < 1
        || columns > MOST_COLUMNS
        || rate < 1
        || rate > HIGHEST_RATE
        || frameBytes != columns * width) {
      throw new BadInputException(
          "the WAV header is damaged (%d channels, %d Hz, %d bytes a frame); export the file again"
              .formatted(columns, rate, frameBytes));
    }
    boolean unknown = promised == 0 || promised == 0xFFFF_FFFFL;
    long frames = (unknown ? present : Math.min(promised, present)) / frameBytes;
    if (frames == 0) {
      throw new BadInputException("it holds no samples; check the recording");
    }
    boolean cut = promised > present && promised < UNKNOWN_SIZE;
    return new WavHeader(columns, rate, width, code == FLOAT, start, frames, cut);
  }

  private static boolean startsTag(ByteBuffer next) {
    return next.limit() > 0 && (next.get(0) == 'd' || next.get(0) == 'f');
  }

  private static ByteBuffer bytes(RandomAccessFile file, long at, int most) throws IOException {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(most, file.length() - at))];
    if (bytes.length > 0) {
      file.seek(at);
      file.readFully(bytes);
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String tag(ByteBuffer bytes, int offset) {
    return StandardCharsets.US_ASCII.decode(bytes.slice(offset, 4)).toString();
  }
}
