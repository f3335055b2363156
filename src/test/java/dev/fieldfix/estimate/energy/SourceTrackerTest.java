package dev.fieldfix.estimate.energy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.Score;
import dev.fieldfix.testing.Allocation;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class SourceTrackerTest {
  private static final double PERIOD = 0.5;

  private final Field field = new Field();
  private final Fix fix = new Fix();
  private SourceTracker tracker = new SourceTracker(field.site, Field.SETTINGS, field);
  private double seconds;
  private double phase;

  private void feed(List<Level> levels) {
    levels.forEach(tracker::onLevel);
    tracker.locate(Math.round(seconds * 1e9), fix);
    seconds += PERIOD;
  }

  /** Drives round an ellipse at about 4 m/s, and scores all but the first few windows. */
  private Score drive(int windows, Consumer<List<Level>> spoil) {
    Score score = new Score();
    for (int i = 0; i < windows; i++) {
      double x = 60 + 45 * Math.cos(seconds / 10 + phase);
      double y = 40 + 30 * Math.sin(seconds / 10 + phase);
      List<Level> levels = field.hear(seconds, x, y);
      spoil.accept(levels);
      feed(levels);
      if (i >= 6) {
        score.add(fix, x, y, Double.NaN);
      }
    }
    return score;
  }

  private Score drive(int windows) {
    return drive(windows, levels -> {});
  }

  private static void assertTracked(Score score, double metres) {
    assertThat(score.rmseMetres()).isLessThan(metres);
    assertThat(score.coverage()).isGreaterThan(0.85);
  }

  @Test
  void aVehicleIsTrackedAndDetected() {
    assertTracked(drive(80), 3);
    assertThat(fix.detected).isTrue();
    assertThat(fix.resets).isZero();
    assertThat(field.concerns).isEmpty();
  }

  @Test
  void sensorsMayBringTheirOwnUncertainPositions() {
    tracker = new SourceTracker(new Site(0, false), Field.SETTINGS, field);
    assertTracked(
        drive(
            60,
            levels ->
                levels.forEach(
                    level -> {
                      boolean unsure = level.node % 4 == 0;
                      level.x = field.site.x(level.node - 1) + (unsure ? 3 : 0);
                      level.y = field.site.y(level.node - 1);
                      level.positionVariance = unsure ? 9 : 0.01;
                    })),
        4.5);
  }

  @Test
  void levelsMayComeOutOfStepAndWithGaps() {
    assertTracked(
        drive(
            80,
            levels -> {
              levels.removeIf(level -> field.random.nextDouble() < 0.2);
              levels.forEach(level -> level.timeNanos -= (12 - level.node) * 35_000_000L);
            }),
        4.5);
  }

  @Test
  void noiseIsNotReportedAndASourceThatAppearsIsFoundAtOnce() {
    for (int i = 0; i < 150; i++) {
      feed(field.silence(seconds));
      assertThat(fix.detected).isFalse();
    }
    assertTracked(drive(40), 4);
    assertThat(fix.detected).isTrue();
    for (int i = 0; i < 10; i++) {
      feed(field.silence(seconds));
    }
    assertThat(fix.detected).isFalse();
    assertThat(field.concerns).isEmpty();
  }

  @Test
  void aJumpInPowerOrPlaceIsFollowed() {
    drive(30);
    field.power += 20;
    assertTracked(drive(25), 4);
    phase = Math.PI;
    assertTracked(drive(30), 4);
    assertThat(field.concerns).isEmpty();
  }

  @Test
  void aSensorThatFailsIsNamedAndLetBackInWhenItMends() {
    drive(20);
    field.gains[5] = -40;
    assertTracked(drive(40), 4.5);
    assertThat(field.concerns).containsExactly("SENSOR_FAULTY 6");
    assertThat(tracker.knowledge().gains()).hasSize(11);
    field.gains[5] = 0;
    drive(30);
    assertThat(tracker.knowledge().gains()).hasSize(12);
  }

  @Test
  void silentAndStuckSensorsAreNamed() {
    drive(8);
    drive(
        45,
        levels -> {
          levels.get(0).decibels = 48;
          levels.remove(11);
        });
    assertThat(field.concerns).containsExactly("SENSOR_DEAD 1", "SENSOR_DEAD 12");
  }

  @Test
  void sensorsAtTheirFloorStillBoundTheSource() {
    assertTracked(
        drive(
            60,
            levels ->
                levels.stream()
                    .filter(level -> level.decibels < 53)
                    .forEach(
                        level -> {
                          level.decibels = 53;
                          level.bound = Level.Bound.AT_FLOOR;
                        })),
        5);
    assertThat(field.concerns).isEmpty();
  }

  @Test
  void withoutLevelsTheTrackCoastsAndIsThenLost() {
    drive(20);
    double variance = fix.covXx;
    tracker.locate(Math.round((seconds + 5) * 1e9), fix);
    assertThat(fix.status).isEqualTo(Status.COASTING);
    assertThat(fix.detected).isFalse();
    assertThat(fix.covXx).isGreaterThan(4 * variance);
    tracker.locate(Math.round((seconds + 60) * 1e9), fix);
    assertThat(fix.status).isEqualTo(Status.LOST);
  }

  @Test
  void sensorsThatHaveLeftMakeRoomForNewOnes() {
    tracker = new SourceTracker(new Site(0, false), Field.SETTINGS, field);
    for (int crew = 0; crew < 30; crew++) {
      for (int window = 0; window < 100; window++) {
        List<Level> levels = field.silence(seconds);
        place(levels, crew, 500);
        levels.forEach(level -> level.bound = Level.Bound.AT_FLOOR);
        feed(levels);
      }
    }
    drive(Sensor.GONE_WINDOWS, levels -> place(levels, 30, 0));
    assertTracked(drive(126, levels -> place(levels, 30, 0)), 4.5);
    Health health = new Health();
    tracker.count(health);
    assertThat(health.overflowed).isZero();
  }

  /** Gives the levels ids that no other crew has, and positions so far east of the site's. */
  private void place(List<Level> levels, int crew, double eastMetres) {
    for (Level level : levels) {
      level.x = field.site.x(level.node - 1) + eastMetres;
      level.y = field.site.y(level.node - 1);
      level.node += 100 * crew;
    }
  }

  @Test
  void threeSensorsAreTooFew() {
    drive(10, levels -> levels.subList(3, 12).clear());
    assertThat(fix.status).isEqualTo(Status.LOST);
    assertThat(field.concerns).containsExactly("TOO_FEW_SENSORS 0");
  }

  @Test
  void trackingAllocatesNothing() {
    Level[] levels = field.hear(0, 50, 50).toArray(Level[]::new);
    levels[3].bound = Level.Bound.CLIPPED;
    assertThat(
            Allocation.bytes(
                40,
                () -> {
                  for (Level level : levels) {
                    level.timeNanos += 500_000_000;
                    level.decibels += 0.2 * field.random.nextGaussian();
                    tracker.onLevel(level);
                  }
                  tracker.tick(levels[0].timeNanos);
                  tracker.locate(levels[0].timeNanos, fix);
                }))
        .isZero();
    assertThat(fix.status).isEqualTo(Status.OK);
  }

  @Test
  void absurdLevelsNeverGiveAFixThatIsNotANumber() {
    double[] odd = {0, 0, 999, -999, 1e300, Double.NaN, 50, 50.5};
    for (int i = 0; i < 60; i++) {
      seconds += i % 7 == 0 ? 100 * field.random.nextDouble() : 0;
      List<Level> levels = field.silence(seconds);
      for (Level level : levels) {
        level.decibels = i % 5 == 0 ? 50 : odd[field.random.nextInt(odd.length)];
        level.bound = Level.Bound.values()[field.random.nextInt(3)];
      }
      feed(levels);
      assertThat(fix.status == Status.LOST || Double.isFinite(fix.x + fix.covXx + fix.covXy))
          .isTrue();
    }
    seconds += 10_000;
    drive(80);
    assertTracked(drive(40), 5);
  }

  @Test
  void aSensorThatIsWrongFromTheStartDoesNotSpoilTheTrack() {
    field.gains[2] = -40;
    assertTracked(drive(40), 4);
    assertThat(field.concerns).containsExactly("SENSOR_FAULTY 3");
  }
}
