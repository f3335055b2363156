package dev.fieldfix.gateway;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Status;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * A fix as the gateway keeps it. What does not apply is NaN.
 *
 * @param via the gateway that heard it, or {@link #HERE}
 */
record FixRow(
    long timeMicros,
    String node,
    Status status,
    double x,
    double y,
    double z,
    double vx,
    double vy,
    double vz,
    double covXx,
    double covXy,
    double covYy,
    double covZz,
    String via) {
  static final String HERE = "";

  /** The names that the fixes table gives to {@link #numbers}. */
  static final List<String> NUMBER_COLUMNS =
      List.of("x", "y", "z", "vx", "vy", "vz", "cov_xx", "cov_xy", "cov_yy", "cov_zz");

  static FixRow of(Fix fix, String node) {
    if (fix.status == Status.LOST || !Double.isFinite(fix.x + fix.y)) {
      return lost(fix.timeNanos / 1000, node, HERE);
    }
    return new FixRow(
        fix.timeNanos / 1000,
        node,
        fix.status,
        fourDecimals(fix.x),
        fourDecimals(fix.y),
        fourDecimals(fix.z),
        fourDecimals(fix.vx),
        fourDecimals(fix.vy),
        fourDecimals(fix.vz),
        sixDigits(fix.covXx),
        sixDigits(fix.covXy),
        sixDigits(fix.covYy),
        sixDigits(fix.covZz),
        HERE);
  }

  static FixRow of(long timeMicros, String node, Status status, double[] n, String via) {
    return new FixRow(
        timeMicros, node, status, n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9], via);
  }

  static FixRow lost(long timeMicros, String node, String via) {
    double[] none = new double[NUMBER_COLUMNS.size()];
    Arrays.fill(none, Double.NaN);
    return of(timeMicros, node, Status.LOST, none, via);
  }

  Fix copyTo(Fix fix, Names names) {
    byte[] id = node.getBytes(StandardCharsets.UTF_8);
    fix.setLost(timeMicros * 1000, names.intern(id, 0, id.length));
    fix.status = status;
    fix.x = x;
    fix.y = y;
    fix.z = z;
    fix.vx = vx;
    fix.vy = vy;
    fix.vz = vz;
    fix.covXx = covXx;
    fix.covXy = covXy;
    fix.covYy = covYy;
    fix.covZz = covZz;
    return fix;
  }

  double[] numbers() {
    return new double[] {x, y, z, vx, vy, vz, covXx, covXy, covYy, covZz};
  }

  FixRow at(long otherTimeMicros) {
    return of(otherTimeMicros, node, status, numbers(), via);
  }

  FixRow named(String otherName) {
    return of(timeMicros, otherName, status, numbers(), via);
  }

  boolean isLost() {
    return status == Status.LOST;
  }

  boolean isLocal() {
    return via.isEmpty();
  }

  boolean isSource() {
    return node.equals(Fix.SOURCE_ID);
  }

  /** Drops the stray digits that a value gains on its way from the radio's short forms. */
  static double fourDecimals(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }

  private static double sixDigits(double value) {
    if (Math.abs(value) < 1e-15) {
      return 0;
    }
    double scale = Math.pow(10, Math.max(0, 5 - Math.floor(Math.log10(Math.abs(value)))));
    return Math.rint(value * scale) / scale;
  }
}
