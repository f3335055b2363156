package dev.fieldfix.estimate.particle;

import dev.fieldfix.model.SplitMix;
import org.hipparchus.special.Erf;

/** A seeded SplitMix64 generator that turns each word into five normal draws through a table. */
final class Dice {
  private static final int BITS = 12;
  private static final int MASK = (1 << BITS) - 1;
  private static final int DRAWS_PER_WORD = Long.SIZE / BITS;

  /** Equally likely quantiles, scaled to unit variance. They reach 3.7 standard deviations. */
  private static final float[] NORMAL = quantiles();

  private final SplitMix words;

  Dice(long seed) {
    words = new SplitMix(seed);
  }

  /** Returns a draw from [0, 1). */
  double uniform() {
    return (words.next() >>> 11) * 0x1p-53;
  }

  void fillNormal(float[] into) {
    int i = 0;
    for (; i <= into.length - DRAWS_PER_WORD; i += DRAWS_PER_WORD) {
      long word = words.next();
      into[i] = NORMAL[(int) word & MASK];
      into[i + 1] = NORMAL[(int) (word >>> BITS) & MASK];
      into[i + 2] = NORMAL[(int) (word >>> (2 * BITS)) & MASK];
      into[i + 3] = NORMAL[(int) (word >>> (3 * BITS)) & MASK];
      into[i + 4] = NORMAL[(int) (word >>> (4 * BITS)) & MASK];
    }
    for (; i < into.length; i++) {
      into[i] = NORMAL[(int) words.next() & MASK];
    }
  }

  private static float[] quantiles() {
    float[] table = new float[MASK + 1];
    double squares = 0;
    for (int i = 0; i <= MASK; i++) {
      table[i] = (float) Erf.erfInv((2.0 * i + 1) / table.length - 1);
      squares += table[i] * table[i];
    }
    Lanes.scale(table, (float) Math.sqrt(table.length / squares));
    return table;
  }
}
