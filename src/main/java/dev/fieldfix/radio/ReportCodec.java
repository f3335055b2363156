package dev.fieldfix.radio;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Status;
import java.nio.ByteBuffer;

/** The bodies of fixes, ranges, levels and health. The frame carries their origin and time. */
@SuppressWarnings("EnumOrdinal") // Test vectors hold the ordinals.
final class ReportCodec {
  private static final Status[] STATUSES = Status.values();
  private static final Level.Bound[] BOUNDS = Level.Bound.values();
  private static final int STATUS_MASK = 3;
  static final int OF_SOURCE = 4;
  private static final int DETECTED = 8;
  static final int HAS_FROM = 1;
  static final int HAS_TO = 2;
  private static final int HAS_SIGMA = 4;
  private static final int HAS_POWERS = 8;
  private static final double PER_MILLI = 1000;
  private static final double PER_CENTI = 100;
  private static final double PER_VELOCITY_STEP = 200;
  private static final double LARGEST_DECIBELS = 327;

  /** Centres 24 bits of millimetres on the plausible ranges, -1 m to 10 km. */
  private static final double RANGE_OFFSET_METRES = 8000;

  private ReportCodec() {}

  static void putFix(Fix fix, ByteBuffer out) {
    int flags = (fix.node == Fix.SOURCE ? OF_SOURCE : 0) | (fix.detected ? DETECTED : 0);
    out.put((byte) (flags | fix.status.ordinal()));
    out.putChar((char) Math.min(fix.resets, Character.MAX_VALUE));
    if (fix.status != Status.LOST) {
      putPosition(fix.x, fix.y, fix.z, out);
      Wire.putFixed(out, fix.vx, PER_VELOCITY_STEP, 2);
      Wire.putFixed(out, fix.vy, PER_VELOCITY_STEP, 2);
      Wire.putFixed(out, fix.vz, PER_VELOCITY_STEP, 2);
      Wire.putEllipse(out, fix.covXx, fix.covXy, fix.covYy);
      Wire.putVariance(out, fix.covZz);
    }
  }

  static Fix getFix(ByteBuffer in, long timeNanos, int origin, Fix fix) {
    int flags = in.get();
    fix.setLost(timeNanos, (flags & OF_SOURCE) != 0 ? Fix.SOURCE : origin);
    fix.status = STATUSES[flags & STATUS_MASK];
    fix.detected = (flags & DETECTED) != 0;
    fix.resets = in.getChar();
    if (fix.status != Status.LOST) {
      fix.x = Wire.getCoordinate(in);
      fix.y = Wire.getCoordinate(in);
      fix.z = getHeight(in);
      fix.vx = Wire.getFixed(in, PER_VELOCITY_STEP, 2);
      fix.vy = Wire.getFixed(in, PER_VELOCITY_STEP, 2);
      fix.vz = Wire.getFixed(in, PER_VELOCITY_STEP, 2);
      double major = Wire.getVariance(in);
      double minor = Wire.getVariance(in);
      double angle = Wire.getAngle(in);
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      fix.covXx = major * cos * cos + minor * sin * sin;
      fix.covXy = (major - minor) * cos * sin;
      fix.covYy = major * sin * sin + minor * cos * cos;
      fix.covZz = Wire.getVariance(in);
    }
    return fix;
  }

  static void putPosition(double x, double y, double z, ByteBuffer out) {
    Wire.putCoordinate(out, x);
    Wire.putCoordinate(out, y);
    Wire.putFixed(out, z, PER_MILLI, 4);
  }

  static double getHeight(ByteBuffer in) {
    return Wire.getFixed(in, PER_MILLI, 4);
  }

  static void putRange(Range range, int self, ByteBuffer out) {
    boolean hasSigma = range.sigmaMetres > 0;
    boolean hasPowers = !Double.isNaN(range.rxPowerDbm) || !Double.isNaN(range.firstPathPowerDbm);
    int ends = (range.from != self ? HAS_FROM : 0) | (range.to != self ? HAS_TO : 0);
    out.put((byte) (ends | (hasSigma ? HAS_SIGMA : 0) | (hasPowers ? HAS_POWERS : 0)));
    Wire.putFixed(out, range.metres - RANGE_OFFSET_METRES, PER_MILLI, 3);
    if (range.from != self) {
      out.putInt(range.from);
    }
    if (range.to != self) {
      out.putInt(range.to);
    }
    if (hasSigma) {
      Wire.putVariance(out, range.sigmaMetres * range.sigmaMetres);
    }
    if (hasPowers) {
      Wire.putFixed(out, range.rxPowerDbm, PER_CENTI, 2);
      Wire.putFixed(out, range.firstPathPowerDbm, PER_CENTI, 2);
    }
  }

  static Range getRange(ByteBuffer in, long timeNanos, int origin, Range range) {
    int flags = in.get();
    double metres = (Wire.getFixed(in, 1, 3) + RANGE_OFFSET_METRES * PER_MILLI) / PER_MILLI;
    int from = (flags & HAS_FROM) != 0 ? in.getInt() : origin;
    int to = (flags & HAS_TO) != 0 ? in.getInt() : origin;
    range.set(timeNanos, from, to, metres).heard = true;
    if ((flags & HAS_SIGMA) != 0) {
      range.sigmaMetres = Math.sqrt(Wire.getVariance(in));
    }
    if ((flags & HAS_POWERS) != 0) {
      range.rxPowerDbm = Wire.getFixed(in, PER_CENTI, 2);
      range.firstPathPowerDbm = Wire.getFixed(in, PER_CENTI, 2);
    }
    return range;
  }

  static void putLevel(Level level, ByteBuffer out) {
    out.putInt(level.channel).put((byte) level.bound.ordinal());
    // Digital silence is minus infinity, and must still arrive as a level.
    double decibels = Math.max(-LARGEST_DECIBELS, Math.min(LARGEST_DECIBELS, level.decibels));
    Wire.putFixed(out, decibels, PER_CENTI, 2);
    Wire.putFixed(out, level.floorDecibels, PER_CENTI, 2);
    Wire.putCoordinate(out, level.x);
    Wire.putCoordinate(out, level.y);
    Wire.putVariance(out, level.positionVariance);
  }

  /** Returns false for a level that has no value, or a bound that this version does not know. */
  static boolean getLevel(ByteBuffer in, long timeNanos, int origin, Level level) {
    level.timeNanos = timeNanos;
    level.node = origin;
    level.channel = in.getInt();
    int bound = in.get() & 0xFF;
    level.bound = BOUNDS[bound % BOUNDS.length];
    level.decibels = Wire.getFixed(in, PER_CENTI, 2);
    level.floorDecibels = Wire.getFixed(in, PER_CENTI, 2);
    level.x = Wire.getCoordinate(in);
    level.y = Wire.getCoordinate(in);
    level.positionVariance = Wire.getVariance(in);
    return bound < BOUNDS.length && !Double.isNaN(level.decibels);
  }

  /** Counts are exact unless together they outgrow a message; then each loses its lowest bits. */
  static void putHealth(Health health, ByteBuffer out) {
    int start = out.position();
    int shift = 0;
    do {
      out.position(start).put((byte) shift);
      Wire.putVarying(out, health.used >>> shift);
      Wire.putVarying(out, health.invalid >>> shift);
      Wire.putVarying(out, health.unknown >>> shift);
      Wire.putVarying(out, health.outliers >>> shift);
      Wire.putVarying(out, health.distrusted >>> shift);
      Wire.putVarying(out, health.late >>> shift);
      Wire.putVarying(out, health.tooOld >>> shift);
      Wire.putVarying(out, health.overflowed >>> shift);
      Wire.putVarying(out, health.resets >>> shift);
      Wire.putVarying(out, health.missedDeadlines >>> shift);
      shift++;
    } while (out.position() - start > Frame.REPORT_BYTES);
  }

  static Health getHealth(ByteBuffer in, long timeNanos, int origin, Health health) {
    int shift = in.get();
    health.clear(timeNanos, origin);
    health.used = Wire.getVarying(in) << shift;
    health.invalid = Wire.getVarying(in) << shift;
    health.unknown = Wire.getVarying(in) << shift;
    health.outliers = Wire.getVarying(in) << shift;
    health.distrusted = Wire.getVarying(in) << shift;
    health.late = Wire.getVarying(in) << shift;
    health.tooOld = Wire.getVarying(in) << shift;
    health.overflowed = Wire.getVarying(in) << shift;
    health.resets = Wire.getVarying(in) << shift;
    health.missedDeadlines = Wire.getVarying(in) << shift;
    return health;
  }
}
