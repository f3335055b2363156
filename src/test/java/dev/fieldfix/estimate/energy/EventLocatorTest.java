package dev.fieldfix.estimate.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.model.Truth;
import dev.fieldfix.report.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventLocatorTest {
  private final Field field = new Field();
  private final Truth truth = new Truth();
  private EventLocator locator = new EventLocator(field.site, Field.SETTINGS, field);

  private List<List<Level>> events(int count) {
    List<List<Level>> events = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = 120 * field.random.nextDouble();
      double y = 80 * field.random.nextDouble();
      truth.add(i * 1_000_000_000L, Fix.SOURCE, x, y, Double.NaN);
      events.add(field.hear(i, x, y));
    }
    return events;
  }

  private Score locate(List<List<Level>> events) {
    locator.learn(events);
    Score score = new Score();
    events.forEach(event -> score.add(locator.locate(event), truth));
    return score;
  }

  @Test
  void oneExactEventIsFoundClosely() {
    field.sigma = 0;
    assertThat(locate(events(1)).rmseMetres()).isLessThan(0.3);
  }

  @Test
  void gainsAreLearntAndTheEllipseStaysHonest() {
    field.gains[2] = 6;
    field.gains[5] = -6;
    Score score = locate(events(60));
    assertThat(score.rmseMetres()).isLessThan(6);
    assertThat(score.coverage()).isGreaterThan(0.85);
    assertThat(locator.knowledge().gains().get(2).decibels()).isCloseTo(6, within(1.5));
    assertThat(locator.knowledge().gains().get(5).decibels()).isCloseTo(-6, within(1.5));
    assertThat(field.concerns).isEmpty();
  }

  @Test
  void oneEventMayBeFarLouderThanTheRest() {
    locator.learn(events(40));
    List<Level> loud = field.hear(0, 58, 22);
    loud.forEach(level -> level.decibels += 30);
    Fix fix = locator.locate(loud);
    assertThat(Math.hypot(fix.x - 58, fix.y - 22)).isLessThan(5);
    assertThat(fix.covXx + fix.covYy).isLessThan(36);
  }

  @Test
  void lowHighAndStuckSensorsAreNamedAndLeftOut() {
    field.gains[1] = -40;
    field.gains[6] = 30;
    List<List<Level>> events = events(30);
    events.forEach(event -> event.get(9).decibels = 50);
    assertThat(locate(events).rmseMetres()).isLessThan(9);
    assertThat(field.concerns)
        .containsExactly("SENSOR_DEAD 10", "SENSOR_FAULTY 2", "SENSOR_FAULTY 7");
  }

  @Test
  void oneEventIsEnoughToNameASensorThatIsFarOff() {
    field.gains[4] = -40;
    assertThat(locate(events(1)).rmseMetres()).isLessThan(8);
    assertThat(field.concerns).containsExactly("SENSOR_FAULTY 5");
  }

  @Test
  void clippedAndFloorLevelsServeBetterAsBoundsThanAsValues() {
    List<List<Level>> events = events(40);
    events.forEach(
        event ->
            event.forEach(level -> level.decibels = Math.max(50, Math.min(59, level.decibels))));
    double asValues = locate(events).rmseMetres();
    for (List<Level> event : events) {
      event.stream()
          .filter(level -> level.decibels == 59)
          .forEach(level -> level.bound = Level.Bound.CLIPPED);
      event.stream()
          .filter(level -> level.decibels == 50)
          .forEach(level -> level.bound = Level.Bound.AT_FLOOR);
    }
    locator = new EventLocator(field.site, Field.SETTINGS, field);
    Score asBounds = locate(events);
    assertThat(asBounds.rmseMetres()).isLessThan(0.95 * asValues);
    assertThat(asBounds.coverage()).isGreaterThan(0.85);
  }

  @Test
  void threeSensorsAreTooFew() {
    assertThat(locator.locate(field.hear(0, 50, 50).subList(0, 3)).status).isEqualTo(Status.LOST);
    assertThat(field.concerns).containsExactly("TOO_FEW_SENSORS 0");
  }

  @Test
  void sensorsOnALineLeaveAMirrorImageUntilAnAreaRulesItOut() {
    Site line = field.site;
    IntStream.range(0, 12).forEach(i -> line.put(i + 1, 10 * i, 0, 0));
    field.sigma = 0.3;
    List<List<Level>> events = List.of(field.hear(0, 50, 15));
    locator.learn(events);
    Fix either = locator.locate(events.get(0));
    assertThat(either.status).isEqualTo(Status.AMBIGUOUS);
    assertThat(Math.abs(either.y)).isCloseTo(15, within(4.0));
    Fix inside =
        new EventLocator(line, SourceSettings.of(Space.PLANE.withArea(0, 0, 110, 50)), field)
            .locate(events.get(0));
    assertThat(inside.status).isEqualTo(Status.OK);
    assertThat(inside.y).isCloseTo(15, within(6.0));
  }

  @Test
  void falseAlarmsComeAtTheStatedRateForAnyCountOfSensors() {
    for (int sensors : new int[] {5, 8, 12}) {
      long alarms =
          IntStream.range(0, 10_000)
              .filter(i -> locator.detects(field.silence(i).subList(0, sensors)))
              .count();
      assertThat(alarms).isBetween(50L, 160L);
    }
    assertThat(events(100).stream().filter(locator::detects).count()).isGreaterThan(90);
  }

  @Test
  void knownFloorsOverruleTheShapeOfTheLevels() {
    List<Level> flatButLoud = field.silence(0);
    flatButLoud.forEach(level -> level.floorDecibels = 0);
    assertThat(locator.detects(flatButLoud)).isTrue();
    List<Level> shapedButQuiet = field.hear(1, 50, 50);
    shapedButQuiet.forEach(level -> level.floorDecibels = level.decibels - 1);
    assertThat(locator.detects(shapedButQuiet)).isFalse();
  }

  @Test
  void calibrationFindsGainsAndExponentWhateverThePower() {
    field.gains[3] = 7;
    List<Level> levels = new ArrayList<>();
    for (List<Level> event : events(80)) {
      double louder = 10 * field.random.nextGaussian();
      event.forEach(level -> level.decibels += louder);
      levels.addAll(event);
    }
    assertThat(GainFit.fit(field.site, levels, truth))
        .hasSize(12)
        .allSatisfy(
            fit -> {
              assertThat(fit.gainDb()).isCloseTo(field.gains[fit.node() - 1], within(0.6));
              assertThat(fit.sigmaDb()).isCloseTo(1.5 / Math.sqrt(80), within(0.03));
              assertThat(fit.exponent()).isCloseTo(2.3, within(0.08));
            });
  }
}
