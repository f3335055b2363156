package dev.fieldfix.radio;

/** SplitMix64. It repeats no value within 2^64 draws, which is all that a nonce needs. */
final class Dice {
  private long state;

  Dice(long seed) {
    state = seed;
  }

  long next() {
    state += 0x9E3779B97F4A7C15L;
    return mix(state);
  }

  /** Returns a value from 0 to {@code most}. */
  long upTo(long most) {
    return (next() >>> 1) % (most + 1);
  }

  static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
