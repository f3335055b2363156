package dev.fieldfix.radio;

import dev.fieldfix.model.Names;
import java.nio.ByteBuffer;

/** Joins the parts of announced names. A name is whole when it hashes to its key. */
final class NameLearner {
  private final Names names;
  private final int[] keys;
  private final byte[] text;
  private int oldest;

  NameLearner(Names names, int capacity) {
    this.names = names;
    keys = new int[capacity];
    text = new byte[capacity * Names.MAX_BYTES];
  }

  /** Takes a part, from after its key. Returns false if it lies outside any name. */
  boolean learn(int key, ByteBuffer body) {
    int length = body.get() & 0xFF;
    int offset = body.get() & 0xFF;
    if (length == 0 || length > Names.MAX_BYTES || offset + body.remaining() > length) {
      return false;
    }
    if (names.knows(key)) {
      return true;
    }
    if (body.remaining() == length) {
      keepIfWhole(key, body.array(), body.arrayOffset() + body.position(), length);
    } else {
      int start = slotOf(key) * Names.MAX_BYTES;
      body.get(text, start + offset, body.remaining());
      keepIfWhole(key, text, start, length);
    }
    return true;
  }

  private void keepIfWhole(int key, byte[] bytes, int start, int length) {
    if (Names.keyOf(bytes, start, length) == key) {
      names.intern(bytes, start, length);
    }
  }

  private int slotOf(int key) {
    for (int i = 0; i < keys.length; i++) {
      if (keys[i] == key) {
        return i;
      }
    }
    oldest = (oldest + 1) % keys.length;
    keys[oldest] = key;
    return oldest;
  }
}
