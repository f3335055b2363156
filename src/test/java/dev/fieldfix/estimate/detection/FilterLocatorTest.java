package dev.fieldfix.estimate.detection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.Score;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.Scenario;
import dev.fieldfix.testing.Allocation;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FilterLocatorTest {
  private static final int TAG = Names.keyOf(Scenario.TAG);
  private static final double DEAF = Double.POSITIVE_INFINITY;

  private record Result(Scenario scenario, List<Fix> fixes, Health health) {
    List<Fix> between(double from, double to) {
      return fixes.stream()
          .filter(f -> f.timeNanos >= from * 1e9 && f.timeNanos < to * 1e9)
          .toList();
    }

    Score from(double seconds) {
      Body body = scenario.body(Scenario.TAG);
      Score score = new Score();
      for (Fix fix : between(seconds, 1e6)) {
        assertThat(fix.status).isNotEqualTo(Status.LOST);
        score.add(fix, body.x(fix.timeNanos), body.y(fix.timeNanos), body.z(fix.timeNanos));
      }
      return score;
    }
  }

  static List<String> filters() {
    return FilterChoice.NAMES.subList(1, FilterChoice.NAMES.size());
  }

  @ParameterizedTest
  @MethodSource("filters")
  void startsItselfAndTracksInEverySpace(String name) {
    for (Space space :
        List.of(
            Space.PLANE,
            Space.VOLUME,
            Space.PLANE.withHeights(1.2, 1.2),
            Space.PLANE.withHeights(0, 2).withArea(0, 0, 20, 15))) {
      Scenario scenario = (space.hasHeight() ? Scenario.walkIn3d(1) : Scenario.walk(1)).lasting(10);
      Result result = run(name, scenario, TrackerSettings.of(space));
      assertThat(result.from(2).rmseMetres()).as("%s", space).isLessThan(0.11);
      assertThat(result.from(2).coverage()).isGreaterThan(0.93);
      Fix last = result.fixes().get(result.fixes().size() - 1);
      assertThat(Double.isNaN(last.z)).isEqualTo(!space.hasHeight());
      assertThat(Double.isNaN(last.covZz)).isEqualTo(space.dimensions() == 2);
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void takesEveryMotionModel(String name) {
    for (String motion : MotionModel.NAMES) {
      TrackerSettings settings =
          TrackerSettings.of(Space.PLANE).withMotion(MotionModel.named(motion));
      Result result = run(name, Scenario.walk(2).lasting(10), settings);
      assertThat(result.from(2).rmseMetres()).as(motion).isLessThan(0.15);
      assertThat(result.health().resets).as(motion).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void survivesGarbageLateRangesAndABlockedAnchor(String name) {
    Scenario scenario =
        Scenario.walk(3).lasting(20).garbage(0.1).arriveLate(0.2, 0.5).blockAnchor("A2", 5, 15);
    Result result = run(name, scenario, TrackerSettings.of(Space.PLANE));
    assertThat(result.from(2).rmseMetres()).isLessThan(0.12);
    assertThat(result.health().invalid).isPositive();
    assertThat(result.health().outliers).isGreaterThan(50);
    assertThat(result.health().late).isGreaterThan(100);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void recoversAfterBeingCarriedAway(String name) {
    Scenario scenario = Scenario.walk(4).lasting(16).jump(Scenario.TAG, 8, 4, -3);
    Result result = run(name, scenario, TrackerSettings.of(Space.PLANE));
    assertThat(result.from(10).rmseMetres()).isLessThan(0.12);
    assertThat(result.health().resets).isBetween(1L, 2L);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void coastsWithAGrowingEllipseAndIsThenLost(String name) {
    Scenario scenario = Scenario.walk(5).lasting(5);
    Locator locator = make(name, DEAF, scenario.site(), TrackerSettings.of(Space.PLANE));
    Fix before = run(locator, scenario).between(4.9, 5).get(0);
    Fix fix = new Fix();
    locator.locate(7_500_000_000L, fix);
    assertThat(before.status).isEqualTo(Status.OK);
    assertThat(fix.status).isEqualTo(Status.COASTING);
    assertThat(fix.covXx).isGreaterThan(20 * before.covXx);
    locator.locate(600_000_000_000L, fix);
    assertThat(fix.status).isEqualTo(Status.LOST);
    assertThat(fix.x).isNaN();
  }

  @ParameterizedTest
  @MethodSource("filters")
  void isAmbiguousBesideALineOfAnchors(String name) {
    Scenario scenario = new Scenario(6, false).walker(Scenario.TAG).lasting(6);
    for (int i = 0; i < 4; i++) {
      scenario.anchor("A" + i, 7 * i, -3, 0);
    }
    assertThat(run(name, scenario, TrackerSettings.of(Space.PLANE)).between(2, 6))
        .allMatch(fix -> fix.status == Status.AMBIGUOUS);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void learnsFromSilenceWhenRangesArePoor(String name) {
    assertThat(errorAmongPoorRanges(name, 6)).isLessThan(0.95 * errorAmongPoorRanges(name, DEAF));
  }

  @ParameterizedTest
  @MethodSource("filters")
  void isNotPushedAwayByADeadAnchor(String name) {
    Scenario scenario = Scenario.walk(7).lasting(10).silenceAnchor("A4", 2, 10);
    Locator locator = make(name, 100, scenario.site(), TrackerSettings.of(Space.PLANE));
    assertThat(run(locator, scenario).from(2).rmseMetres()).isLessThan(0.11);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void allocatesNothing(String name) {
    Scenario scenario = Scenario.walkIn3d(8).garbage(0.05).arriveLate(0.1, 0.3);
    Locator locator = make(name, 30, scenario.site(), TrackerSettings.of(Space.VOLUME));
    var ranges = scenario.ranges().iterator();
    Fix fix = new Fix();
    Runnable step =
        () -> {
          Range range = ranges.next();
          locator.onRange(range);
          locator.locate(Math.max(fix.timeNanos, range.timeNanos), fix);
        };
    assertThat(Allocation.bytes(500, step)).isZero();
    assertThat(fix.status).isNotEqualTo(Status.LOST);
  }

  /** A node stands in a grid of anchors that it hears by chance, with 4 m of noise. */
  private static double errorAmongPoorRanges(String name, double radius) {
    Site site = new Site(25, false);
    for (int i = 0; i < 25; i++) {
      site.put(i + 1, 6 * (i % 5), 6 * (i / 5), 0);
    }
    TrackerSettings settings =
        TrackerSettings.of(Space.PLANE).withMotion(MotionModel.randomWalk(1));
    Locator locator = make(name, radius, site, settings);
    SplittableRandom random = new SplittableRandom(1);
    Score score = new Score();
    Fix fix = new Fix();
    for (long slot = 0; slot < 25 * 600; slot++) {
      int anchor = (int) (slot % 25);
      double distance = Math.hypot(site.x(anchor) - 10, site.y(anchor) - 14);
      if (random.nextDouble() < Detections.chance(distance * distance, 6)) {
        Range range =
            new Range()
                .set(slot * 4_000_000, TAG, anchor + 1, distance + 4 * random.nextGaussian());
        range.sigmaMetres = 4;
        locator.onRange(range);
        locator.locate(range.timeNanos, fix);
        if (slot > 25 * 50) {
          score.add(fix, 10, 14, Double.NaN);
        }
      }
    }
    return score.rmseMetres();
  }

  private static Locator make(String name, double radius, Site site, TrackerSettings settings) {
    return new FilterChoice(name, radius, 1000).locator(TAG, site, settings, Outputs.NONE);
  }

  private static Result run(String name, Scenario scenario, TrackerSettings settings) {
    return run(make(name, DEAF, scenario.site(), settings), scenario, settings.motion().input());
  }

  private static Result run(Locator locator, Scenario scenario) {
    return run(locator, scenario, MotionModel.Input.NONE);
  }

  private static Result run(Locator locator, Scenario scenario, MotionModel.Input input) {
    List<Fix> fixes = new ArrayList<>();
    long now = 0;
    for (Range range : scenario.ranges()) {
      now = Math.max(now, range.timeNanos);
      if (input != MotionModel.Input.NONE) {
        locator.onMotion(measured(scenario.body(Scenario.TAG), now, input));
      }
      locator.onRange(range);
      Fix fix = new Fix();
      locator.locate(now, fix);
      fixes.add(fix);
    }
    Health health = new Health();
    locator.count(health);
    return new Result(scenario, fixes, health);
  }

  private static MotionInput measured(Body body, long now, MotionModel.Input input) {
    long next = now + 10_000_000;
    long last = now + 20_000_000;
    MotionInput motion = new MotionInput();
    motion.timeNanos = now;
    motion.node = TAG;
    motion.acceleration = input == MotionModel.Input.ACCELERATION;
    if (motion.acceleration) {
      motion.x = 1e4 * (body.x(last) - 2 * body.x(next) + body.x(now));
      motion.y = 1e4 * (body.y(last) - 2 * body.y(next) + body.y(now));
    } else {
      motion.x = 100 * (body.x(next) - body.x(now));
      motion.y = 100 * (body.y(next) - body.y(now));
    }
    return motion;
  }
}
