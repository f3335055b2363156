package dev.fieldfix.estimate.range;

import static dev.fieldfix.sim.Scenario.TAG;
import static dev.fieldfix.sim.Scenario.walk;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.Scenario;
import dev.fieldfix.sim.Wander;
import dev.fieldfix.testing.Allocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangeTrackerTest {
  private static final int SELF = Names.keyOf(TAG);
  private static final TrackerSettings PLANE = TrackerSettings.of(Space.PLANE);

  @Seeds
  void lateRangesGiveTheVeryBitsOfArrivalInOrder(int seed) {
    Scenario scenario =
        walk(seed).lasting(30).blockAnchor("A1", 5, 12).jump(TAG, 20, 3, 3).arriveLate(0.4, 0.99);
    List<Range> sorted = new ArrayList<>(scenario.ranges());
    sorted.sort(Comparator.comparingLong(range -> range.timeNanos));
    var late = new Tracked(scenario);
    var inOrder = new Tracked(scenario, PLANE, sorted);
    assertThat(late.counts.late).isGreaterThan(500);
    assertThat(late.last())
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(inOrder.last());
    assertThat(late.counts)
        .usingRecursiveComparison()
        .ignoringFields("late")
        .isEqualTo(inOrder.counts);
  }

  @Test
  void rangesOlderThanTheHistoryAreCountedAndDropped() {
    Scenario scenario = walk(1).arriveLate(0.2, 3);
    long newest = 0;
    int old = 0;
    for (Range range : scenario.ranges()) {
      newest = Math.max(newest, range.timeNanos);
      old += newest - range.timeNanos > 1_000_000_000L ? 1 : 0;
    }
    assertThat(new Tracked(scenario).counts.tooOld).isPositive().isEqualTo(old);
    assertThat(
            new Tracked(scenario, PLANE.withMaxLate(3_000_000_000L), scenario.ranges())
                .counts
                .tooOld)
        .isZero();
  }

  @Seeds
  void anOffsetAndAScaleErrorAreLearnt(int seed) {
    Scenario scenario = walk(seed).lasting(120);
    List<Range> ranges = scenario.ranges();
    ranges.forEach(range -> range.metres = 1.03 * range.metres + 0.25);
    var run = new Tracked(scenario, PLANE, ranges);
    assertThat(run.rmse(60, 120)).isLessThan(0.15);
    assertThat(run.concerns).isEmpty();
  }

  @Seeds
  void theEllipseGrowsWithTheNoise(int seed) {
    var run = new Tracked(walk(seed).noise(6).lasting(120));
    assertThat(run.rmse(10, 120)).isLessThan(0.6);
    assertThat(run.coverage(10, 120)).isGreaterThan(0.8);
  }

  @Test
  void anchorsOfALargeSiteComeAndGo() {
    Body walker = new Wander(1, 5, 5, 385, 235, 0, 2);
    Scenario site = new Scenario(1, false).tag(TAG, walker);
    for (int i = 0; i < Site.MAX_ANCHORS; i++) {
      site.anchor("A" + i, 10 * (i % 40), 10 * (i / 40), 0);
    }
    List<Range> heard = new ArrayList<>();
    var random = new SplittableRandom(1);
    Body[] anchors = new Body[Site.MAX_ANCHORS];
    Arrays.setAll(anchors, i -> site.body("A" + i));
    for (long now = 0; now < 120e9; now += 200_000_000L) {
      Body here = Body.at(walker.x(now), walker.y(now), 0);
      for (int i = 0; i < anchors.length; i++) {
        double metres = here.distanceTo(anchors[i], now);
        if (metres < 26) {
          heard.add(
              new Range()
                  .set(now, SELF, Names.keyOf("A" + i), metres + 0.1 * random.nextGaussian()));
        }
      }
    }
    var run = new Tracked(site, PLANE, heard);
    assertThat(heard.stream().mapToInt(range -> range.to).distinct().count()).isGreaterThan(60);
    assertThat(run.statuses(1, 120)).containsExactly(Status.OK);
    assertThat(run.rmse(1, 120)).isLessThan(0.12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"random-walk", "autoregressive"})
  void otherMotionModelsFollowAWalk(String name) {
    var run = new Tracked(walk(1), PLANE.withMotion(MotionModel.named(name)), walk(1).ranges());
    assertThat(run.rmse(2, 60)).isLessThan(0.16);
    assertThat(run.coverage(2, 60)).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"velocity-sensor", "inertial"})
  void measuredMotionCarriesTheTrackThroughAnOutage(String name) {
    Scenario scenario = walk(1);
    Body truth = scenario.body(TAG);
    var tracker =
        new RangeTracker(
            SELF, scenario.site(), PLANE.withMotion(MotionModel.named(name)), Outputs.NONE);
    var input = new MotionInput();
    input.node = SELF;
    input.acceleration = name.equals("inertial");
    long h = 10_000_000;
    for (Range range : scenario.ranges()) {
      long t = range.timeNanos + h;
      if (t < 35e9) {
        input.timeNanos = range.timeNanos;
        input.x = derivative(truth.x(t - h), truth.x(t), truth.x(t + h), input.acceleration);
        input.y = derivative(truth.y(t - h), truth.y(t), truth.y(t + h), input.acceleration);
        if (t < 30e9) {
          tracker.onRange(range);
        }
        tracker.onMotion(input);
      }
    }
    long end = 35_000_000_000L;
    Fix fix = new Fix();
    tracker.locate(end, fix);
    assertThat(fix.status).isEqualTo(Status.COASTING);
    assertThat(Math.hypot(fix.x - truth.x(end), fix.y - truth.y(end)))
        .isLessThan(0.4)
        .isLessThan(new Tracked(walk(1).outage(30, 40)).rmse(34.7, 35) / 2);
  }

  private static double derivative(double before, double now, double after, boolean second) {
    return second ? (before - 2 * now + after) / 1e-4 : (after - before) / 0.02;
  }

  @Test
  void rangesToAnUnknownIdAreCountedAndNamed() {
    Scenario scenario = walk(1);
    List<Range> ranges = scenario.ranges();
    int typo = scenario.names().intern("B7");
    ranges.forEach(range -> range.to = range.to == Names.keyOf("A3") ? typo : range.to);
    var run = new Tracked(scenario, PLANE, ranges);
    assertThat(run.counts.unknown).isEqualTo(600);
    assertThat(run.concerns).containsExactly("ANCHOR_UNKNOWN B7");
  }

  @Test
  void nothingIsAllocatedThroughFaultsAndRewinds() {
    Scenario scenario =
        Scenario.walkIn3d(1)
            .blockAnchor("A1", 5, 15)
            .swapAnchors("A2", "A4")
            .jump(TAG, 20, 4, 3)
            .outage(30, 45)
            .garbage(0.05)
            .arriveLate(0.05, 0.5);
    Range[] ranges = scenario.ranges().toArray(Range[]::new);
    var tracker =
        new RangeTracker(SELF, scenario.site(), TrackerSettings.of(Space.VOLUME), Outputs.NONE);
    Fix fix = new Fix();
    assertThat(
            Allocation.bytes(
                1,
                () -> {
                  for (Range range : ranges) {
                    tracker.onRange(range);
                    tracker.locate(Math.max(fix.timeNanos, range.timeNanos), fix);
                    range.timeNanos += 61_000_000_000L;
                  }
                }))
        .isZero();
    assertThat(fix.resets).isPositive();
  }
}
