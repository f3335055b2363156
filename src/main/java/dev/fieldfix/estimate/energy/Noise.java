package dev.fieldfix.estimate.energy;

/** Seeded Gaussian noise without allocation: SplitMix64 and the polar method. */
final class Noise {
  private long state;

  Noise(long seed) {
    state = seed;
  }

  double gaussian() {
    while (true) {
      double u = symmetric();
      double v = symmetric();
      double squared = u * u + v * v;
      if (squared > 0 && squared < 1) {
        return u * Math.sqrt(-2 * Math.log(squared) / squared);
      }
    }
  }

  double uniform() {
    return (symmetric() + 1) / 2;
  }

  private double symmetric() {
    state += 0x9E3779B97F4A7C15L;
    long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return ((z ^ (z >>> 31)) >> 11) * 0x1p-52;
  }
}
