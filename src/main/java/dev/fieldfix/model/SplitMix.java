package dev.fieldfix.model;

/** The SplitMix64 generator. It allocates nothing, and repeats no word within 2^64 draws. */
public final class SplitMix {
  private long state;

  public SplitMix(long seed) {
    state = seed;
  }

  public long next() {
    state += 0x9E3779B97F4A7C15L;
    return mix(state);
  }

  /** Returns a value from 0 to {@code most}. */
  public long upTo(long most) {
    return (next() >>> 1) % (most + 1);
  }

  /** Scrambles a word, one to one. */
  public static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
