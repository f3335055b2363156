package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.SplitMix;

/** Seeded Gaussian noise without allocation: SplitMix64 and the polar method. */
final class Noise {
  private final SplitMix words;

  Noise(long seed) {
    words = new SplitMix(seed);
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
    return (words.next() >> 11) * 0x1p-52;
  }
}
