package dev.fieldfix.radio;

import dev.fieldfix.model.SplitMix;

/** Remembers recent 64-bit values in fixed space. It may forget one, and never invents one. */
final class Recent {
  private static final int WAYS = 4;

  private final long[] values;

  Recent(int capacity) {
    values = new long[(capacity / WAYS + 1) * WAYS];
  }

  /** Remembers a value, and returns whether it was new. */
  boolean add(long value) {
    int start = WAYS * Math.floorMod(SplitMix.mix(value), values.length / WAYS);
    for (int way = 0; way < WAYS; way++) {
      if (values[start + way] == value) {
        return false;
      }
    }
    System.arraycopy(values, start, values, start + 1, WAYS - 1);
    values[start] = value;
    return true;
  }
}
