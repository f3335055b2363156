package dev.fieldfix.io.recording;

import dev.fieldfix.model.Fix;

/** Sums up every bit of a fix, so that a replay can tell whether it has made the same one. */
public final class Fingerprint {
  private Fingerprint() {}

  public static int of(Fix fix) {
    long hash = mix(mix(0, fix.timeNanos), fix.node);
    hash = mix(mix(mix(hash, fix.status.ordinal()), fix.resets), fix.detected ? 1 : 0);
    hash = mixValue(mixValue(mixValue(hash, fix.x), fix.y), fix.z);
    hash = mixValue(mixValue(mixValue(hash, fix.vx), fix.vy), fix.vz);
    hash = mixValue(mixValue(mixValue(mixValue(hash, fix.covXx), fix.covXy), fix.covYy), fix.covZz);
    return (int) hash;
  }

  /** Every NaN counts as one, since processors differ in the bits that they give it. */
  private static long mixValue(long hash, double value) {
    return mix(hash, Double.doubleToLongBits(value));
  }

  private static long mix(long hash, long word) {
    long product = (hash ^ word) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }
}
