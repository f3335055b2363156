package dev.fieldfix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Status;
import dev.fieldfix.testing.Allocation;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FixWriterTest {
  private final Names names = new Names(4);
  private final Fix fix = new Fix().setLost(1_706_792_400_123_456_789L, names.intern("tag"));
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @Test
  void rowsKeepTheirPrecisionAndLeaveOutWhatDoesNotApply() {
    FixWriter writer = new FixWriter(out, names, null, true);
    writer.onFix(fix);
    place();
    writer.onFix(fix);
    writer.flush();
    assertThat(out.toString())
        .isEqualTo(
            """
            time,node,x,y,z,vx,vy,vz,cov_xx,cov_xy,cov_yy,cov_zz,status,detected
            1706792400.123456789,tag,,,,,,,,,,,lost,false
            1706792400.123456789,tag,-0.5000,4742066.0006,,,,,0.0000123457,0,250.000,,ok,false
            """);
  }

  @Test
  void aLongThinEllipseStaysPositiveDefinite() {
    Random random = new Random(1);
    FixWriter writer = new FixWriter(out, names, null, false);
    for (int i = 0; i < 2000; i++) {
      double major = Math.pow(10, random.nextDouble(-8, 12));
      double minor = major * Math.pow(10, random.nextDouble(-18, 0));
      double angle = random.nextDouble(Math.PI);
      fix.covXx = major * Math.pow(Math.cos(angle), 2) + minor * Math.pow(Math.sin(angle), 2);
      fix.covYy = major + minor - fix.covXx;
      fix.covXy = (major - minor) * Math.sin(angle) * Math.cos(angle);
      writer.onFix(fix);
    }
    writer.flush();
    assertThat(out.toString().lines().skip(1).map(line -> line.split(",")))
        .hasSize(2000)
        .allMatch(
            c ->
                Double.parseDouble(c[8]) * Double.parseDouble(c[10])
                    > Math.pow(Double.parseDouble(c[9]), 2));
  }

  @Test
  void numbersOfAnySizeKeepTheirDigitsAndTheirLimit() {
    for (int exponent = -300; exponent <= 300; exponent += 3) {
      double value = -9.9999996 * Math.pow(10, exponent);
      assertThat(
              Double.parseDouble(
                  new TextBuffer(TextBuffer.MAX_NUMBER_BYTES).significant(value, 6).toString()))
          .isCloseTo(value, withinPercentage(1e-3));
    }
    assertThat(new TextBuffer(32).integer(Long.MIN_VALUE, 1)).hasToString("" + Long.MIN_VALUE);
    assertThat(new TextBuffer(32).integer(7, 3).put(' ').seconds(-1_500_000))
        .hasToString("007 -0.001500");
  }

  @Test
  void writingAllocatesNothingEvenWithLatitudeAndLongitude() {
    FixWriter writer =
        new FixWriter(OutputStream.nullOutputStream(), names, new GeoOrigin(50, 11, 400), true);
    place();
    assertThat(
            Allocation.bytes(
                2000,
                () -> {
                  writer.onFix(fix);
                  writer.flush();
                }))
        .isZero();
  }

  private void place() {
    fix.status = Status.OK;
    fix.x = -0.5;
    fix.y = 4742066.00058;
    fix.covXx = 1.234567e-5;
    fix.covXy = 0;
    fix.covYy = 250;
  }
}
