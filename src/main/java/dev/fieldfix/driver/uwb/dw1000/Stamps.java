package dev.fieldfix.driver.uwb.dw1000;

import java.util.Arrays;

/**
 * The six 40-bit stamps of asymmetric double-sided two-way ranging. The poll leaves at T1 and
 * arrives at T2, the response at T3 and T4, and the final at T5 and T6.
 */
final class Stamps {
  static final int BYTES = 5;
  static final long MASK = (1L << 40) - 1;
  static final double NANOS_PER_TICK = 1 / (128 * 0.4992);
  static final double METRES_PER_TICK = 0.299792458 * NANOS_PER_TICK;

  long t1;
  long t2;
  long t3;
  long t4;
  long t5;
  long t6;

  static long ticks(long from, long to) {
    return (to - from) & MASK;
  }

  /** Returns the range, which is slightly negative for antennas that touch. */
  double metres() {
    // As doubles, since the products pass 2^63 once the intervals exceed 47 ms.
    double ra = (double) ticks(t1, t4);
    double db = (double) ticks(t2, t3);
    double da = (double) ticks(t4, t5);
    double rb = (double) ticks(t3, t6);
    return (ra * rb - da * db) / (ra + rb + da + db) * METRES_PER_TICK;
  }

  /** Returns by how much the two clocks disagree on the time from poll to final. */
  double disagreementPpm() {
    return Math.abs((double) ticks(t1, t5) / (double) ticks(t2, t6) - 1) * 1e6;
  }

  double spanNanos() {
    return (double) ticks(t1, t5) * NANOS_PER_TICK;
  }

  void setTo(Stamps other) {
    t1 = other.t1;
    t2 = other.t2;
    t3 = other.t3;
    t4 = other.t4;
    t5 = other.t5;
    t6 = other.t6;
  }

  @Override
  public String toString() {
    return String.join(
        " ",
        Arrays.stream(new long[] {t1, t2, t3, t4, t5, t6}).mapToObj("%010X"::formatted).toList());
  }
}
