package dev.fieldfix.radio;

import java.nio.ByteBuffer;

/** Tells what a message is about, so that a newer one on the same subject can replace it. */
final class Subjects {
  private Subjects() {}

  /** Returns the subject of the body between two indices. */
  static long of(Kind kind, ByteBuffer body, int start, int end) {
    int flags = start < end ? body.get(start) : 0;
    return switch (kind) {
      case FIX -> flags & ReportCodec.OF_SOURCE;
      case RANGE -> {
        int ends = Integer.bitCount(flags & (ReportCodec.HAS_FROM | ReportCodec.HAS_TO));
        yield hash(body, start + 4, Math.min(end, start + 4 + ends * Integer.BYTES));
      }
      case LEVEL, ANCHOR -> hash(body, start, Math.min(end, start + Integer.BYTES));
      case CONCERN -> hash(body, start, Math.min(end, start + 1 + Integer.BYTES));
      case NAME -> hash(body, start, Math.min(end, start + Integer.BYTES + 2));
      default -> 0;
    };
  }

  /** Returns the 64-bit FNV-1a hash of the bytes between two indices. */
  static long hash(ByteBuffer body, int start, int end) {
    long hash = 0xCBF29CE484222325L;
    for (int i = start; i < end; i++) {
      hash = (hash ^ (body.get(i) & 0xFF)) * 0x100000001B3L;
    }
    return hash;
  }
}
