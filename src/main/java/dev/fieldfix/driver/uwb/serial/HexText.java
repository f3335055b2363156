package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.model.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** The bytes behind a capture that was saved as pairs of hex digits, such as {@code 55 04 ac}. */
final class HexText extends InputStream {
  private static final int SNIFFED_BYTES = 512;
  private static final String SEPARATORS = " \t\r\n,";
  private static final Pattern HEX =
      Pattern.compile("[\\s,]*+(\\p{XDigit}{2}[\\s,]*+){3,}+\\p{XDigit}?");

  private final InputStream text;
  private final String name;
  private long line = 1;

  private HexText(InputStream text, String name) {
    this.text = text;
    this.name = name;
  }

  /** Returns a capture's bytes, whether it holds them raw or as hex text. */
  static InputStream bytesOf(InputStream capture, String name) throws IOException {
    InputStream in = new BufferedInputStream(capture);
    in.mark(SNIFFED_BYTES);
    String start = new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
    in.reset();
    return HEX.matcher(start).matches() ? new HexText(in, name) : in;
  }

  @Override
  public int read() throws IOException {
    int high = text.read();
    while (SEPARATORS.indexOf(high) >= 0) {
      line += high == '\n' ? 1 : 0;
      high = text.read();
    }
    int low = text.read();
    if (high < 0 || low < 0) {
      return -1;
    }
    if (Character.digit(high, 16) < 0 || Character.digit(low, 16) < 0) {
      throw new BadInputException(
          name
              + ", line "
              + line
              + ": this capture starts as hex text, but here is something else;"
              + " keep only pairs of hex digits");
    }
    return 16 * Character.digit(high, 16) + Character.digit(low, 16);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      int next = read();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      into[offset + count] = (byte) next;
    }
    return length;
  }
}
