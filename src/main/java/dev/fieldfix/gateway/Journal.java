package dev.fieldfix.gateway;

import java.util.ArrayList;
import java.util.List;

/**
 * The newest fixes, numbered from 0. Each reader keeps its own place, and the writer never waits
 * for one: a reader that falls a whole ring behind finds a gap. Safe for any thread.
 */
final class Journal {
  /** Thirteen seconds of 1,000 nodes at 10 Hz, in about 16 MB. */
  static final int DEFAULT_CAPACITY = 1 << 17;

  /** Fixes with consecutive numbers, from {@code first}. */
  record Batch(long first, List<FixRow> rows) {
    long end() {
      return first + rows.size();
    }
  }

  private final FixRow[] ring;
  private long end;

  Journal(int capacity) {
    ring = new FixRow[capacity];
  }

  synchronized void append(FixRow row) {
    ring[(int) (end++ % ring.length)] = row;
  }

  /** Returns the number of the oldest fix that is still held. */
  synchronized long start() {
    return Math.max(0, end - ring.length);
  }

  /** Returns the number that the next fix will have. */
  synchronized long end() {
    return end;
  }

  /** Returns fixes from a number on, or from the oldest if that one is gone. */
  synchronized Batch read(long from, int most) {
    long first = Math.max(from, start());
    int count = (int) Math.min(most, end - first);
    List<FixRow> rows = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      rows.add(ring[(int) ((first + i) % ring.length)]);
    }
    return new Batch(first, rows);
  }
}
