package dev.fieldfix.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file in any encoding and with any line end, in constant memory. */
final class Lines implements AutoCloseable {
  /** One line; {@code ended} is false for a last line with no line end. */
  record Line(String text, long number, boolean ended) {}

  private static final char ESCAPE = 0x1B;

  private final InputFile file;
  private final InputStream raw;
  private final Decoding decoding;
  private final char[] chunk = new char[1 << 13];
  private final char[] line = new char[Limits.LINE_LENGTH];
  private int position;
  private int limit;
  private long number;
  private boolean afterReturn;
  private boolean truncated;

  Lines(InputFile file) {
    this.file = file;
    raw = file.open();
    try {
      decoding = Decoding.of(file, raw);
    } catch (IOException e) {
      close();
      throw file.refuse("cannot be read (" + e.getMessage() + "); is it damaged?");
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Nullable Line next() {
    int length = 0;
    int bits = 0;
    int padding = 0;
    while (position < limit || fill()) {
      char c = chunk[position++];
      if (c == '\n' || c == '\r') {
        boolean secondHalf = c == '\n' && afterReturn && length == 0;
        afterReturn = c == '\r';
        if (!secondHalf) {
          return finish(length, bits, true);
        }
      } else if (c == 0 || c == 0x1A) {
        // A power failure leaves blocks of zeros, and DOS tools end a file with Ctrl-Z.
        if (++padding > Limits.PADDING) {
          throw file.refuse(number + 1, "nothing but zero bytes; this is not a text file");
        }
      } else if (length == line.length) {
        throw file.refuse(
            number + 1,
            "the line is longer than the limit of " + line.length + " characters; is this text?");
      } else {
        line[length++] = c;
        bits |= c == ESCAPE ? 0x80 : c;
      }
    }
    return length == 0 ? null : finish(length, bits, false);
  }

  /** Returns whether a compressed file stopped before its end. */
  boolean truncated() {
    return truncated;
  }

  @Override
  public void close() {
    try {
      raw.close();
    } catch (IOException e) {
      throw new UncheckedIOException(file.name() + ": " + e.getMessage(), e);
    }
  }

  private Line finish(int length, int bits, boolean ended) {
    String text = new String(line, 0, length);
    return new Line(bits < 0x80 ? text : decoding.finish(text), ++number, ended);
  }

  private boolean fill() {
    position = 0;
    limit = 0;
    try {
      limit = truncated ? 0 : Math.max(0, decoding.reader().read(chunk));
    } catch (EOFException e) {
      truncated = true;
    } catch (ZipException e) {
      throw file.refuse(number + 1, "the compressed data is damaged; copy the file again");
    } catch (IOException e) {
      throw new UncheckedIOException(file.name() + ": " + e.getMessage(), e);
    }
    return limit > 0;
  }
}
