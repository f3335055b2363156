package dev.fieldfix.radio;

/** One radio's counts. */
final class Counts {
  private final long[] counts = new long[RadioCount.values().length];

  void add(RadioCount what) {
    add(what, 1);
  }

  @SuppressWarnings("EnumOrdinal")
  void add(RadioCount what, int amount) {
    counts[what.ordinal()] += amount;
  }

  @SuppressWarnings("EnumOrdinal")
  long get(RadioCount what) {
    return counts[what.ordinal()];
  }
}
