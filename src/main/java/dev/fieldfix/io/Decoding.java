package dev.fieldfix.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Finds a text file's compression and encoding from its bytes. */
final class Decoding {
  private static final int SNIFFED_BYTES = 16;

  /** Byte-order marks, zero-width spaces and a terminal's colour codes. */
  private static final Pattern INVISIBLE = Pattern.compile("[\\x{feff}\\x{200b}]|\\e\\[[\\d;]*m");

  /** A mark alone could be a serial line's noise, so characters of Latin-1 must follow. */
  private static final Pattern MARKED_UTF_16 =
      Pattern.compile("\\xff\\xfe([^\\x00]\\x00){3}|\\xfe\\xff(\\x00[^\\x00]){3}");

  private final Reader reader;
  private final boolean bytewise;

  private Decoding(InputStream in, Charset charset) {
    reader = new InputStreamReader(in, charset);
    bytewise = charset.equals(ISO_8859_1);
  }

  static Decoding of(InputFile file, InputStream raw) throws IOException {
    InputStream in = unpacked(raw);
    String start = peek(in);
    if (start.startsWith("PK\3\4") || start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw file.refuse("this is a workbook or an archive, not text; save or unpack it as CSV");
    }
    return new Decoding(in, charsetOf(start));
  }

  /**
   * Returns the bytes of a file that is either binary or ASCII, as they were before gzip, an editor
   * or a shell saved them: with no byte-order mark, and one for each character of UTF-16.
   */
  static InputStream originalBytes(InputStream raw) throws IOException {
    InputStream in = unpacked(raw);
    String start = peek(in);
    if (start.startsWith("\u00ef\u00bb\u00bf")) {
      in.skipNBytes(3);
    } else if (MARKED_UTF_16.matcher(start).lookingAt()) {
      return new Narrowed(new InputStreamReader(in, UTF_16));
    }
    return in;
  }

  private static InputStream unpacked(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(new Unseekable(raw, 0));
    if (peek(in).startsWith("\u001f\u008b\b")) {
      // Gzip looks for a further member only if more is available. Above it, reading ahead would
      // lose the rows before a cut.
      in = new GZIPInputStream(new Unseekable(in, 1), 1 << 14);
      in = new BufferedInputStream(new Unseekable(in, 0));
    }
    return in;
  }

  /** Gives characters, or one byte a character until {@link #finish} has seen the line. */
  Reader reader() {
    return reader;
  }

  /** Decodes a line that is not plain ASCII: as UTF-8 where it is valid, or else Windows-1252. */
  String finish(String line) {
    String text = bytewise ? decode(line.getBytes(ISO_8859_1)) : line;
    return INVISIBLE.matcher(text).replaceAll("");
  }

  private static String decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder utf8 = UTF_8.newDecoder();
    while (utf8.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    return out.flip().toString();
  }

  private static Charset charsetOf(String start) {
    if (start.startsWith("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.startsWith("\u00ff\u00fe") || start.matches("(?s)[^\0]\0[^\0]\0.*")) {
      return UTF_16LE;
    }
    if (start.startsWith("\u00fe\u00ff") || start.matches("(?s)\0[^\0]\0[^\0].*")) {
      return UTF_16BE;
    }
    return ISO_8859_1;
  }

  private static String peek(InputStream in) throws IOException {
    in.mark(SNIFFED_BYTES);
    byte[] start = in.readNBytes(SNIFFED_BYTES);
    in.reset();
    return new String(start, ISO_8859_1);
  }

  /** Gives a byte for each character. */
  private static final class Narrowed extends InputStream {
    private final Reader text;

    Narrowed(Reader text) {
      this.text = text;
    }

    @Override
    public int read() throws IOException {
      int character = text.read();
      return character > 0xff ? '?' : character;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      char[] characters = new char[length];
      int count = text.read(characters);
      for (int i = 0; i < count; i++) {
        into[offset + i] = (byte) (characters[i] > 0xff ? '?' : characters[i]);
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }

  /** Fixes {@code available}, which seeks on a file channel and so fails on a named pipe. */
  private static final class Unseekable extends FilterInputStream {
    private final int claimed;

    Unseekable(InputStream in, int claimed) {
      super(in);
      this.claimed = claimed;
    }

    @Override
    public int available() {
      return claimed;
    }
  }
}
