package dev.fieldfix.io.navigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.io.Geometry;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Status;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;

class NmeaTest {
  private static final GeoOrigin ZURICH = new GeoOrigin(47.397742, 8.545594, 488);
  private final Wire wire = new Wire();

  private String[] fields(int sentence) {
    return wire.sentences().get(sentence).split("[,*]", -1);
  }

  private static double degrees(String angle, String side) {
    double value = Double.parseDouble(angle);
    return (Math.floor(value / 100) + value % 100 / 60) * ("SW".contains(side) ? -1 : 1);
  }

  @Test
  void aFixAndItsLossAreTheSentencesThatGpsdIsKnownToAccept() {
    Fix fix = Wire.fix(Wire.NOON, 0, 0, 0);
    fix.vx = 1;
    fix.vy = 0;
    fix.covXx = fix.covYy = 0.5;
    var nmea = new Nmea(ZURICH, 47.3);
    nmea.sendFix(fix, wire);
    assertThat(wire.sentences())
        .startsWith(
            "$GPRMC,120000.00,A,4723.864520,N,00832.735640,E,1.944,90.0,060126,,,A*6A",
            "$GPGGA,120000.00,4723.864520,N,00832.735640,E,1,08,1.0,488.000,M,47.300,M,,*67");
    assertThat(wire.last().length).isLessThanOrEqualTo(Nmea.FIX_BYTES);
    nmea.sendLoss(Wire.NOON + 500_000_000, wire);
    assertThat(wire.sentences())
        .containsExactly(
            "$GPRMC,120000.50,V,,,,,,,060126,,,N*78", "$GPGGA,120000.50,,,,,0,00,,,M,,M,,*4E");
  }

  @Test
  void aHeadingTurnsThePlaceTheCourseAndTheEllipse() {
    Fix fix = Wire.fix(Wire.NOON, 0, 100, 0);
    fix.vx = 0;
    fix.vy = 2;
    GeoOrigin origin = Geometry.origin("-33.9,-70.7,2500,30");
    new Nmea(origin, -28).sendFix(fix, wire);
    String[] rmc = fields(0);
    var path =
        Geodesic.WGS84.Inverse(-33.9, -70.7, degrees(rmc[3], rmc[4]), degrees(rmc[5], rmc[6]));
    assertThat(path.azi1).isCloseTo(30, within(0.01));
    assertThat(path.s12).isCloseTo(100, within(0.05));
    assertThat(origin.toLocal(path.lat2, path.lon2, 2500))
        .containsExactly(new double[] {0, 100, 0}, within(0.005));
    assertThat(rmc[8]).isEqualTo("30.0");
    // The long axis is the site's x, a quarter turn on from its y.
    assertThat(wire.sentences().get(2)).contains(",,0.200,0.100,120.0,0.132,0.180,0.400*");
    assertThat(wire.sentences()).allMatch(sentence -> sentence.length() + 2 <= 82);
  }

  @Test
  void aPredictionIsMarkedAsOneAndWhatIsUnknownIsEmpty() {
    Fix fix = Wire.fix(Wire.NOON, 0, 0, Double.NaN);
    fix.status = Status.COASTING;
    new Nmea(new GeoOrigin(47.9999999999, 8, 0), 0).sendFix(fix, wire);
    assertThat(wire.sentences().get(0)).contains(",4800.000000,N,00800.000000,E,,,060126,,,E*");
    assertThat(wire.sentences().get(1)).contains(",E,6,08,0.2,,M,");
  }

  @Test
  void datesAndTimesAgreeWithTheCalendar() {
    var format = DateTimeFormatter.ofPattern("HHmmss.SS ddMMyy").withZone(ZoneOffset.UTC);
    var random = new Random(1);
    var nmea = new Nmea(ZURICH, 0);
    for (int i = 0; i < 5000; i++) {
      long nanos = random.nextLong(4_200_000_000_000_000_000L);
      nmea.sendLoss(nanos, wire);
      assertThat(fields(0)[1] + " " + fields(0)[9])
          .isEqualTo(format.format(Instant.ofEpochSecond(0, nanos)));
    }
  }
}
