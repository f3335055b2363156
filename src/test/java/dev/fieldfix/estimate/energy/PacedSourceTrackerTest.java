package dev.fieldfix.estimate.energy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.io.recording.Fingerprint;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.Score;
import dev.fieldfix.testing.Allocation;
import java.util.List;
import org.junit.jupiter.api.Test;

class PacedSourceTrackerTest {
  private static final double PERIOD = 0.25;

  /** As an idle loop gives. */
  private static final int TICKS_A_WINDOW = 12;

  private final Field field = new Field();
  private final PacedSourceTracker paced =
      new PacedSourceTracker(field.site, Field.SETTINGS, field);
  private final Fix fix = new Fix();

  private static double x(double seconds) {
    return 60 + 45 * Math.cos(seconds / 10);
  }

  private static double y(double seconds) {
    return 40 + 30 * Math.sin(seconds / 10);
  }

  private List<Level> hear(double seconds) {
    return field.hear(seconds, x(seconds), y(seconds));
  }

  @Test
  void onceItHasCaughtUpItsFixIsThePlainTrackersToTheBit() {
    SourceTracker plain = new SourceTracker(field.site, Field.SETTINGS, Outputs.NONE);
    Fix expected = new Fix();
    for (int window = 0; window < 60; window++) {
      double seconds = window * PERIOD;
      List<Level> levels = window < 25 ? field.silence(seconds) : hear(seconds);
      for (Level level : levels.subList(window % 20 == 19 ? 2 : 0, levels.size())) {
        plain.onLevel(level);
        paced.onLevel(level);
      }
      long nowNanos = levels.get(0).timeNanos;
      for (int tick = 0; tick < 100; tick++) {
        paced.tick(nowNanos);
        paced.locate(nowNanos + tick, fix);
      }
      plain.locate(nowNanos + 99, expected);
      assertThat(Fingerprint.of(fix)).isEqualTo(Fingerprint.of(expected));
      assertThat(fix.detected).isEqualTo(expected.detected);
    }
    assertThat(fix.detected).isTrue();
  }

  @Test
  void theThresholdOfANewCountOfSensorsTakesManyTicks() {
    hear(0).forEach(paced::onLevel);
    hear(PERIOD).forEach(paced::onLevel);
    int ticks = 0;
    for (; fix.status == Status.LOST && ticks < 1000; ticks++) {
      paced.tick(250_000_000);
      paced.locate(250_000_000, fix);
    }
    assertThat(ticks).isBetween(40, 80);
  }

  @Test
  void anIdleLoopKeepsUpAndItsFixesAreHonestInTheMiddleOfAWindow() {
    Score score = new Score();
    for (int window = 0; window < 100; window++) {
      hear(window * PERIOD).forEach(paced::onLevel);
      for (int tick = 0; tick < TICKS_A_WINDOW; tick++) {
        double seconds = (window + (double) tick / TICKS_A_WINDOW) * PERIOD;
        paced.tick(Math.round(seconds * 1e9));
        paced.locate(Math.round(seconds * 1e9), fix);
        if (window >= 20) {
          assertThat(fix.detected).isTrue();
          score.add(fix, x(seconds), y(seconds), Double.NaN);
        }
      }
    }
    assertThat(score.rmseMetres()).isLessThan(3);
    assertThat(score.coverage()).isGreaterThan(0.85);
  }

  @Test
  void levelsThatFindTheQueueFullAreCounted() {
    for (int window = 0; window < 100; window++) {
      hear(window * PERIOD).forEach(paced::onLevel);
    }
    Health health = new Health();
    paced.count(health);
    assertThat(health.overflowed).isEqualTo(1200 - 1024);
  }

  @Test
  void pacingAllocatesNothing() {
    Level[] levels = hear(0).toArray(Level[]::new);
    Runnable window =
        () -> {
          for (Level level : levels) {
            level.timeNanos += 250_000_000;
            level.decibels += 0.2 * field.random.nextGaussian();
            paced.onLevel(level);
            paced.tick(level.timeNanos);
          }
          paced.locate(levels[0].timeNanos, fix);
        };
    assertThat(Allocation.bytes(30, window)).isZero();
    assertThat(fix.status).isEqualTo(Status.OK);
  }
}
