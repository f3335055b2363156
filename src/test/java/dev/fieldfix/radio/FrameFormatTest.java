package dev.fieldfix.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.BeliefFormat;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Status;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The vectors were computed from the description in docs/radio.md by a separate program. */
class FrameFormatTest {
  private static final Path VECTORS = Path.of("src/test/resources/formats/radio-frames-v1.txt");
  private static final int SELF = Names.keyOf("n1");

  private final Frame frame = new Frame(64, Field.key().derive("fieldfix frames"));
  private final ByteBuffer body = ByteBuffer.allocate(128);

  @Test
  void aChallengeMatchesItsVector() throws IOException {
    body.putLong(0x1122334455667788L).putInt(Names.keyOf("n2"));
    assertThat(throughVector("challenge", Kind.CHALLENGE, 0, 0).remaining()).isEqualTo(12);
  }

  @Test
  void aRangeMatchesItsVector() throws IOException {
    Range range = new Range().set(0, SELF, Names.keyOf("A1"), 12.345);
    ReportCodec.putRange(range, SELF, body);
    range.heard = true;
    assertThat(
            ReportCodec.getRange(throughVector("range", Kind.RANGE, 0, 25), 0, SELF, new Range()))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(range);
  }

  @Test
  void aFixMatchesItsVector() throws IOException {
    Fix fix = fix(0.04, 0, 0.01);
    ReportCodec.putFix(fix, body);
    assertThat(body.position()).isLessThanOrEqualTo(Frame.REPORT_BYTES);
    assertThat(ReportCodec.getFix(throughVector("fix", Kind.FIX, 0, 100), 0, SELF, new Fix()))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .ignoringFields("covXx", "covYy")
        .isEqualTo(fix);
  }

  @Test
  void aLevelMatchesItsVector() throws IOException {
    Level level = new Level();
    level.node = SELF;
    level.channel = Names.keyOf("acoustic");
    level.bound = Level.Bound.CLIPPED;
    level.decibels = -31.25;
    level.floorDecibels = -60;
    level.x = 10;
    level.y = -20;
    level.positionVariance = 0.09;
    ReportCodec.putLevel(level, body);
    Level heard = new Level();
    assertThat(ReportCodec.getLevel(throughVector("level", Kind.LEVEL, 0, 500), 0, SELF, heard))
        .isTrue();
    assertThat(heard)
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .ignoringFields("positionVariance")
        .isEqualTo(level);
    assertThat(heard.positionVariance).isBetween(0.09, 0.0902);
  }

  @Test
  void relayedHealthMatchesItsVector() throws IOException {
    Health health = new Health().clear(0, Names.keyOf("n2"));
    health.used = 300;
    health.invalid = 1;
    health.unknown = 2;
    health.outliers = 3;
    health.distrusted = 4;
    health.late = 5;
    health.tooOld = 6;
    health.overflowed = 7;
    health.resets = 8;
    health.missedDeadlines = 9;
    ReportCodec.putHealth(health, body.putInt(health.node).putInt(9));
    ByteBuffer heard = throughVector("relayed-health", Kind.HEALTH, 1, 40);
    assertThat(ReportCodec.getHealth(heard, 0, frame.origin, new Health()))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(health);
  }

  @Test
  void theManualShowsTheSameVectors() throws IOException {
    String manual = Files.readString(Path.of("docs/radio.md"));
    Files.readAllLines(VECTORS).forEach(line -> assertThat(manual).contains(line.split(" ", 2)[1]));
  }

  @Test
  void aBeliefFitsTheSmallestFrame() {
    assertThat(BeliefFormat.MAX_BYTES).isLessThanOrEqualTo(Frame.BODY_BYTES);
  }

  @Test
  void hugeCountsStillFitAndKeepTheirLeadingDigits() {
    Health health = new Health();
    health.used = health.invalid = health.unknown = health.outliers = health.late = 1L << 40;
    health.tooOld = health.resets = 123_456_789_012L;
    ReportCodec.putHealth(health, body);
    assertThat(body.position()).isLessThanOrEqualTo(Frame.REPORT_BYTES);
    assertThat(ReportCodec.getHealth(body.flip(), 0, 0, new Health()).resets)
        .isCloseTo(health.resets, within(100_000L));
  }

  @Test
  void aRangeBetweenOthersKeepsItsSigmaAndPowers() {
    for (double metres : new double[] {-0.5, 0.001, 9998.999}) {
      Range range = new Range().set(0, 5, 6, metres);
      range.sigmaMetres = 0.1;
      range.rxPowerDbm = -81.25;
      ReportCodec.putRange(range, SELF, body.clear());
      Range heard = ReportCodec.getRange(body.flip(), 0, SELF, new Range());
      assertThat(heard)
          .usingRecursiveComparison()
          .withEqualsForType(Double::equals, Double.class)
          .ignoringFields("sigmaMetres", "heard")
          .isEqualTo(range);
      assertThat(heard.sigmaMetres).isBetween(0.1, 0.1001);
    }
  }

  @Test
  void anEllipseNeverShrinksInAnyDirectionHoweverThinItIs() {
    Random random = new Random(2);
    for (int i = 0; i < 5000; i++) {
      double major = Math.pow(10, random.nextDouble(-6, 8));
      double minor = major * Math.pow(10, random.nextDouble(-10, 0));
      double angle = i < 8 ? i * Math.PI / 4 : random.nextDouble(-4, 4);
      double c = Math.cos(angle);
      double s = Math.sin(angle);
      Fix sent =
          fix(
              major * c * c + minor * s * s,
              (major - minor) * c * s,
              major * s * s + minor * c * c);
      ReportCodec.putFix(sent, body.clear());
      Fix heard = ReportCodec.getFix(body.flip(), 0, SELF, new Fix());
      double xx = heard.covXx - sent.covXx;
      double xy = heard.covXy - sent.covXy;
      double yy = heard.covYy - sent.covYy;
      assertThat(xx).isBetween(0.0, 0.003 * major);
      assertThat(xx * yy - xy * xy).isPositive();
    }
  }

  @Test
  void agesAreGoodToAMillisecondAndThenToAnEighthOfASecond() {
    for (long millis : List.of(0L, 1L, 32_767L, 32_768L, 100_001L, 4_000_000L)) {
      Wire.putAge(body.clear(), millis * Field.MILLI);
      assertThat(Wire.getAgeNanos(body.flip()) / Field.MILLI)
          .isCloseTo(millis, within(millis > 32_768 ? 125L : 0L));
    }
  }

  private static Fix fix(double xx, double xy, double yy) {
    Fix fix = new Fix().setLost(0, SELF);
    fix.status = Status.OK;
    fix.resets = 3;
    fix.x = 512_345.678;
    fix.y = 5_412_345.678;
    fix.z = 1.5;
    fix.vx = 1;
    fix.vy = -0.5;
    fix.covXx = xx;
    fix.covXy = xy;
    fix.covYy = yy;
    return fix;
  }

  /** Seals the body, compares the frame with a vector, and opens it again. */
  private ByteBuffer throughVector(String name, Kind kind, int relays, long ageMillis)
      throws IOException {
    frame.begin(2, SELF, 0x01020304050607L);
    frame.add(kind, relays, body.position(), ageMillis * Field.MILLI).put(body.flip());
    int length = frame.seal();
    assertThat(Files.readString(VECTORS).replace(" ", "").lines())
        .contains(name + HexFormat.of().formatHex(frame.array, 0, length));
    assertThat(frame.open(length)).isNull();
    assertThat(frame.nextMessage()).isTrue();
    assertThat(frame.kind).isEqualTo(kind);
    assertThat(frame.ageNanos).isEqualTo(ageMillis * Field.MILLI);
    return frame.bytes;
  }
}
