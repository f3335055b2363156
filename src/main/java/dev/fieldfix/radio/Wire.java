package dev.fieldfix.radio;

import java.nio.ByteBuffer;

/** The number formats of a frame. All are big-endian. */
final class Wire {
  private static final long MILLISECOND = 1_000_000L;
  private static final int FINE_AGES = 0x8000;
  private static final int COARSE_AGE_MILLIS = 125;
  private static final int LARGEST_CODE = 0xFFFF;
  private static final double CODES_PER_OCTAVE = 512;
  private static final int CODE_OF_ONE = 0x8000;
  private static final double ANGLE_STEP = Math.PI / 0x10000;

  /** The share by which an ellipse's axes grow to cover the rounding of its angle. */
  private static final double MARGIN = 1e-3;

  private Wire() {}

  static void putBytes(ByteBuffer out, long value, int count) {
    for (int shift = 8 * (count - 1); shift >= 0; shift -= 8) {
      out.put((byte) (value >> shift));
    }
  }

  static long getSigned(ByteBuffer in, int count) {
    long value = in.get();
    for (int i = 1; i < count; i++) {
      value = value << 8 | (in.get() & 0xFF);
    }
    return value;
  }

  /** Writes a signed count of steps. The lowest count stands for NaN, and for what does not fit. */
  static void putFixed(ByteBuffer out, double value, double stepsPerUnit, int bytes) {
    long limit = 1L << (8 * bytes - 1);
    double steps = Math.rint(value * stepsPerUnit);
    putBytes(out, Math.abs(steps) < (double) limit ? (long) steps : -limit, bytes);
  }

  static double getFixed(ByteBuffer in, double stepsPerUnit, int bytes) {
    long steps = getSigned(in, bytes);
    return steps == -(1L << (8 * bytes - 1)) ? Double.NaN : (double) steps / stepsPerUnit;
  }

  /** Writes millimetres in 5 bytes, which reach 549,755 km either way. */
  static void putCoordinate(ByteBuffer out, double metres) {
    putFixed(out, metres, 1000, 5);
  }

  static double getCoordinate(ByteBuffer in) {
    return getFixed(in, 1000, 5);
  }

  /** Writes a variance in 2 bytes on a log scale, rounded up by at most 0.14%. Code 0 is NaN. */
  static void putVariance(ByteBuffer out, double variance) {
    double octaves = StrictMath.log(Math.max(variance, 0)) / StrictMath.log(2);
    double code = Math.ceil(octaves * CODES_PER_OCTAVE + 1e-6) + CODE_OF_ONE;
    out.putChar(Double.isNaN(code) ? 0 : (char) Math.max(1, Math.min(LARGEST_CODE, code)));
  }

  static double getVariance(ByteBuffer in) {
    int code = in.getChar();
    return code == 0 ? Double.NaN : Math.pow(2, (code - CODE_OF_ONE) / CODES_PER_OCTAVE);
  }

  /** Writes a 2x2 covariance in 6 bytes, as an ellipse that contains the original. */
  static void putEllipse(ByteBuffer out, double xx, double xy, double yy) {
    double mean = (xx + yy) / 2;
    double spread = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
    double major = mean + spread;
    double minor = Math.max(0, mean - spread);
    double turned = major * ANGLE_STEP * ANGLE_STEP / 4 * (1 + 1 / MARGIN);
    putVariance(out, major * (1 + MARGIN) + turned);
    putVariance(out, minor * (1 + MARGIN) + turned);
    out.putShort((short) Math.round(Math.atan2(2 * xy, xx - yy) / 2 / ANGLE_STEP));
  }

  /** Reads the angle that follows an ellipse's two variances, in radians. */
  static double getAngle(ByteBuffer in) {
    return in.getShort() * ANGLE_STEP;
  }

  /** Writes an age: milliseconds up to 32 s, then eighths of a second up to 68 minutes. */
  static void putAge(ByteBuffer out, long ageNanos) {
    long millis = (Math.max(0, ageNanos) + MILLISECOND / 2) / MILLISECOND;
    long code = millis < FINE_AGES ? millis : FINE_AGES + (millis - FINE_AGES) / COARSE_AGE_MILLIS;
    out.putChar((char) Math.min(LARGEST_CODE, code));
  }

  static long getAgeNanos(ByteBuffer in) {
    long code = in.getChar();
    return MILLISECOND
        * (code < FINE_AGES ? code : FINE_AGES + (code - FINE_AGES) * COARSE_AGE_MILLIS);
  }

  /** Writes 7 bits a byte, lowest first, with the top bit set on all but the last. */
  static void putVarying(ByteBuffer out, long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
  }

  static long getVarying(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
