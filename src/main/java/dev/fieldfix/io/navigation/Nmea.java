package dev.fieldfix.io.navigation;

import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.io.GeoPoint;
import dev.fieldfix.io.TextBuffer;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outlet;
import dev.fieldfix.model.Status;
import java.time.Month;
import java.time.Year;

/** NMEA 0183: RMC, GGA and GST for a position, and RMC and GGA with empty fields for its loss. */
public final class Nmea implements Protocol {
  /** The usual length of one position's sentences, rounded up. */
  public static final int FIX_BYTES = 230;

  private static final long CENTISECOND = 10_000_000;
  private static final long CENTISECONDS_A_DAY = 8_640_000;
  private static final long MICROMINUTES_A_DEGREE = 60_000_000;
  private static final double KNOTS_PER_METRE_A_SECOND = 3600.0 / 1852;
  private static final String HEX = "0123456789ABCDEF";

  /** There are none, but gpsd reads a count of zero as no fix. */
  private static final String SATELLITES = "08";

  /** Past this column, a GGA has room for one decimal only within the standard's 82 characters. */
  private static final int ROOMY_GGA_COLUMN = 65;

  private final GeoOrigin origin;
  private final Compass compass;
  private final double geoidSeparationMetres;
  private final GeoPoint point = new GeoPoint();
  private final TextBuffer text = new TextBuffer(1024);
  private int sentenceStart;

  /** The origin's altitude counts from sea level, which lies the separation above the ellipsoid. */
  public Nmea(GeoOrigin origin, double geoidSeparationMetres) {
    this.origin = origin;
    this.geoidSeparationMetres = geoidSeparationMetres;
    compass = new Compass(origin.headingDegrees());
  }

  @Override
  public boolean sendFix(Fix fix, Outlet outlet) {
    origin.toGeographic(fix.x, fix.y, fix.z, point);
    text.clear();
    putRmc(fix);
    putGga(fix);
    putGst(fix);
    return outlet.send(text.bytes(), text.length());
  }

  /** The coordinates are left out, since gpsd would report them as a fix whatever the flags say. */
  @Override
  public boolean sendLoss(long nowNanos, Outlet outlet) {
    text.clear();
    begin("RMC", nowNanos).put("V,,,,,,,");
    putDate(nowNanos).put(",,,N");
    end();
    begin("GGA", nowNanos).put(",,,,0,00,,,M,,M,,");
    end();
    return outlet.send(text.bytes(), text.length());
  }

  private void putRmc(Fix fix) {
    double north = compass.north(fix.vx, fix.vy);
    double east = compass.east(fix.vx, fix.vy);
    begin("RMC", fix.timeNanos).put("A,");
    putPlace().fixed(Math.sqrt(north * north + east * east) * KNOTS_PER_METRE_A_SECOND, 3).put(',');
    text.fixed(wrap(Math.toDegrees(Math.atan2(east, north)), 360), 1).put(',');
    putDate(fix.timeNanos).put(fix.status == Status.OK ? ",,,A" : ",,,E");
    end();
  }

  private void putGga(Fix fix) {
    double dilution = Math.min(99.9, Math.max(0.1, Math.sqrt(fix.covXx + fix.covYy)));
    begin("GGA", fix.timeNanos);
    putPlace().put(fix.status == Status.OK ? "1," : "6,").put(SATELLITES).put(',');
    text.fixed(dilution, 1).put(',');
    text.fixed(Double.isNaN(fix.z) ? Double.NaN : point.altitudeMetres, 3).put(",M,");
    int decimals = text.length() - sentenceStart > ROOMY_GGA_COLUMN ? 1 : 3;
    text.fixed(geoidSeparationMetres, decimals).put(",M,,");
    end();
  }

  private void putGst(Fix fix) {
    double north = compass.northVariance(fix);
    double east = compass.eastVariance(fix);
    double cross = compass.covariance(fix);
    double mean = (north + east) / 2;
    double spread = Math.sqrt((north - mean) * (north - mean) + cross * cross);
    begin("GST", fix.timeNanos).put(',');
    putDeviation(mean + spread).put(',');
    putDeviation(mean - spread).put(',');
    text.fixed(wrap(Math.toDegrees(Math.atan2(2 * cross, north - east)) / 2, 180), 1).put(',');
    putDeviation(north).put(',');
    putDeviation(east).put(',');
    putDeviation(fix.covZz);
    end();
  }

  private TextBuffer putDeviation(double variance) {
    return text.fixed(Math.sqrt(Math.max(0, variance)), 3);
  }

  private TextBuffer putPlace() {
    putAngle(point.latitudeDegrees, 2).put(point.latitudeDegrees < 0 ? ",S," : ",N,");
    return putAngle(point.longitudeDegrees, 3).put(point.longitudeDegrees < 0 ? ",W," : ",E,");
  }

  /** Rounds before it splits, so that the minutes never read 60. */
  private TextBuffer putAngle(double degrees, int width) {
    long microminutes = Math.round(Math.abs(degrees) * MICROMINUTES_A_DEGREE);
    long rest = microminutes % MICROMINUTES_A_DEGREE;
    text.integer(microminutes / MICROMINUTES_A_DEGREE, width).integer(rest / 1_000_000, 2);
    return text.put('.').integer(rest % 1_000_000, 6);
  }

  /** Counts through the years and months, since {@code LocalDate} would allocate. */
  private TextBuffer putDate(long unixNanos) {
    long day = Math.max(0, unixNanos) / CENTISECOND / CENTISECONDS_A_DAY;
    int year = 1970;
    while (day >= (Year.isLeap(year) ? 366 : 365)) {
      day -= Year.isLeap(year++) ? 366 : 365;
    }
    int month = 1;
    while (day >= Month.of(month).length(Year.isLeap(year))) {
      day -= Month.of(month++).length(Year.isLeap(year));
    }
    return text.integer(day + 1, 2).integer(month, 2).integer(year % 100, 2);
  }

  private TextBuffer begin(String type, long unixNanos) {
    long time = Math.max(0, unixNanos) / CENTISECOND % CENTISECONDS_A_DAY;
    sentenceStart = text.length();
    text.put("$GP").put(type).put(',').integer(time / 360_000, 2).integer(time / 6000 % 60, 2);
    return text.integer(time / 100 % 60, 2).put('.').integer(time % 100, 2).put(',');
  }

  private void end() {
    int sum = 0;
    for (int i = sentenceStart + 1; i < text.length(); i++) {
      sum ^= text.bytes()[i];
    }
    text.put('*').put(HEX.charAt(sum >> 4)).put(HEX.charAt(sum & 0xF)).put("\r\n");
  }

  /** Rounds an angle to a tenth, from 0 up to but not including the period. */
  private static double wrap(double degrees, int period) {
    return (Math.rint(degrees * 10) + 10 * period) % (10 * period) / 10;
  }
}
