package dev.fieldfix.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** A parser as bin/fuzz drives it. Anything that it throws is a finding. */
public interface FuzzTarget {
  /** Returns sound inputs to start from. */
  List<byte[]> seeds() throws IOException;

  void accept(byte[] input) throws IOException;

  /** Puts a byte that chooses among a target's modes before its data. */
  static byte[] seed(int mode, byte[] data) {
    return ByteBuffer.allocate(1 + data.length).put((byte) mode).put(data).array();
  }

  static byte[] seed(int mode, String text) {
    return seed(mode, text.getBytes(ISO_8859_1));
  }

  /** Returns a piece for {@link #nextPiece}, after a mode. */
  static byte[] piece(int mode, byte[] data) {
    return seed(mode, seed(data.length, data));
  }

  /** Takes a length and that many bytes, or as many as are left. */
  static byte[] nextPiece(ByteBuffer input) {
    int length = input.hasRemaining() ? input.get() & 0xFF : 0;
    byte[] piece = new byte[Math.min(length, input.remaining())];
    input.get(piece);
    return piece;
  }

  static void require(boolean condition, String what) {
    if (!condition) {
      throw new AssertionError(what);
    }
  }
}
