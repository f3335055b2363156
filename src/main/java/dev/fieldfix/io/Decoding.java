package dev.fieldfix.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.zip.GZIPInputStream;

/** Finds a text file's compression and encoding from its bytes. */
final class Decoding {
  private static final int SNIFFED_BYTES = 16;

  private final Reader reader;
  private final boolean bytewise;

  private Decoding(InputStream in, Charset charset) {
    reader = new InputStreamReader(in, charset);
    bytewise = charset.equals(ISO_8859_1);
  }

  static Decoding of(InputFile file, InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(new Unseekable(raw));
    String start = peek(in);
    if (start.startsWith("\u001f\u008b")) {
      in = new BufferedInputStream(new GZIPInputStream(in, 1 << 14));
      start = peek(in);
    }
    if (start.startsWith("PK\3\4") || start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw file.refuse("this is a workbook or an archive, not text; save or unpack it as CSV");
    }
    return new Decoding(in, charsetOf(start));
  }

  /** Gives characters, or one byte a character until {@link #finish} has seen the line. */
  Reader reader() {
    return reader;
  }

  /** Decodes a line that is not all ASCII: as UTF-8 where it is valid, or else Windows-1252. */
  String finish(String line) {
    String text = line;
    if (bytewise) {
      byte[] bytes = line.getBytes(ISO_8859_1);
      try {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return text.replace("\ufeff", "").replace("\u200b", "");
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

  /** Hides {@code available}, which seeks on a file channel and so fails on a named pipe. */
  private static final class Unseekable extends InputStream {
    private final InputStream in;
    private boolean ended;

    Unseekable(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return in.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      ended = count < 0;
      return count;
    }

    /** Claims more until the end, so that gzip looks for a further member. */
    @Override
    public int available() {
      return ended ? 0 : 1;
    }
  }
}
