package dev.fieldfix.estimate.range;

import static dev.fieldfix.model.Status.AMBIGUOUS;
import static dev.fieldfix.model.Status.COASTING;
import static dev.fieldfix.model.Status.LOST;
import static dev.fieldfix.model.Status.OK;
import static dev.fieldfix.sim.Scenario.TAG;
import static dev.fieldfix.sim.Scenario.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.Space;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.Scenario;
import dev.fieldfix.sim.Wander;
import java.util.List;

class FieldFaultsTest {
  private static final double RIGHT_METRES = 0.15;

  private static void assertOkAndRight(Tracked run, double from, double to) {
    assertThat(run.statuses(from, to)).containsExactly(OK);
    assertThat(run.rmse(from, to)).isLessThan(RIGHT_METRES);
  }

  private static Scenario underCeiling(int seed, double tagHeight) {
    return new Scenario(seed, true)
        .anchor("A0", 0, 0, 2.7)
        .anchor("A1", 8, 0, 2.7)
        .anchor("A2", 8, 6, 2.7)
        .anchor("A3", 0, 6, 2.7)
        .tag(TAG, new Wander(seed, 1, 1, 7, 5, tagHeight, 0.7));
  }

  private static Scenario corridor(int seed, int anchors) {
    Scenario line = new Scenario(seed, false).tag(TAG, new Wander(seed, 3, 4, 15, 7, 0, 1));
    for (int i = 0; i < anchors; i++) {
      line.anchor("A" + i, 18.0 * i / (anchors - 1), 0, 0);
    }
    return line;
  }

  @Seeds
  void aCleanWalkIsRightHonestAndQuiet(int seed) {
    for (Scenario scenario : List.of(walk(seed), Scenario.walkIn3d(seed))) {
      var run = new Tracked(scenario);
      assertThat(run.rmse(2, 60)).isLessThan(0.11);
      assertThat(run.coverage(2, 60)).isGreaterThan(0.9);
      assertThat(run.concerns).isEmpty();
    }
    assertOkAndRight(new Tracked(walk(seed)), 1, 60);
  }

  @Seeds
  void anOutageIsCoastedThenLostThenMendedWithinTwoSeconds(int seed) {
    var run = new Tracked(walk(seed).outage(20, 45));
    assertThat(run.statuses(21.5, 29)).containsExactly(COASTING);
    assertThat(run.between(21.5, 29))
        .isSortedAccordingTo((a, b) -> Double.compare(a.covXx, b.covXx));
    assertThat(run.coverage(21.5, 29)).isGreaterThan(0.8);
    assertThat(run.between(31, 44.9))
        .isNotEmpty()
        .allMatch(fix -> fix.status == LOST && Double.isNaN(fix.x));
    assertOkAndRight(run, 47, 60);
    assertThat(run.counts.resets).isEqualTo(1);
  }

  @Seeds
  void aLateStartIsLostUntilRangesCome(int seed) {
    var run = new Tracked(walk(seed).lateStart(15));
    assertThat(run.statuses(0, 14.9)).containsExactly(LOST);
    assertOkAndRight(run, 17, 60);
  }

  @Seeds
  void aJumpIsNotCalledOkAndIsMendedWithinTwoSeconds(int seed) {
    var run = new Tracked(walk(seed).jump(TAG, 30, seed - 3.5, 4));
    assertThat(run.statuses(30.3, 30.5)).doesNotContain(OK);
    assertOkAndRight(run, 32, 60);
    assertThat(run.counts.resets).isEqualTo(1);
    assertThat(run.concerns).isEmpty();
  }

  @Seeds
  void blockedAnchorsAreLeftOutNamedAndTakenBack(int seed) {
    var run = new Tracked(walk(seed).blockAnchor("A2", 10, 30).blockAnchor("A4", 20, 40));
    assertOkAndRight(run, 2, 60);
    assertThat(run.concerns).containsExactly("ANCHOR_BLOCKED A2", "ANCHOR_BLOCKED A4");
    // They were blocked for 400 ranges in all.
    assertThat(run.counts.distrusted + run.counts.outliers).isBetween(390L, 440L);
  }

  @Seeds
  void whatWasLearntFromFaultyRangesIsDroppedOnceTheyAreGoodAgain(int seed) {
    Scenario scenario = walk(seed);
    var ranges = scenario.ranges();
    for (var range : ranges) {
      double ramp = range.timeNanos < 30e9 ? Math.max(0, 1e-9 * range.timeNanos - 10) / 20 : 0;
      range.metres += ramp * (1 + Math.floorMod(range.to, 4));
    }
    assertOkAndRight(new Tracked(scenario, TrackerSettings.of(Space.PLANE), ranges), 34, 60);
  }

  @Seeds
  void aMovedAnchorIsLeftOutAndNamed(int seed) {
    var run = new Tracked(walk(seed).moveAnchor("A0", 0, 1.2, 0.9));
    assertOkAndRight(run, 5, 60);
    assertThat(run.concerns).containsExactly("ANCHOR_MISPLACED A0");
  }

  @Seeds
  void swappedAnchorsAreLeftOutAndNamedTogether(int seed) {
    var run = new Tracked(walk(seed).swapAnchors("A1", "A5"));
    assertOkAndRight(run, 5, 60);
    assertThat(run.concerns).containsExactly("ANCHORS_SWAPPED A1 A5");
  }

  @Seeds
  void aSwapThatMirrorsASymmetricHallIsAmbiguousAndBlamesNobody(int seed) {
    var run = new Tracked(walk(seed).swapAnchors("A0", "A1"));
    long wronglyOk =
        run.between(2, 60).stream()
            .filter(
                fix ->
                    fix.status == OK && Math.abs(fix.x - walk(seed).body(TAG).x(fix.timeNanos)) > 2)
            .count();
    assertThat(wronglyOk).isLessThan(run.fixes.size() / 50);
    assertThat(run.concerns).contains("RANGES_DISAGREE tag").noneMatch(c -> c.startsWith("ANCHOR"));
  }

  @Seeds
  void anchorsThatFitNoPositionAreNotCalledOk(int seed) {
    var run =
        new Tracked(
            walk(seed)
                .moveAnchor("A0", 0, -7, -3)
                .moveAnchor("A1", 0, 4, -9)
                .moveAnchor("A2", 0, 3, 12)
                .moveAnchor("A4", 0, 9, -14));
    assertThat(run.concerns).contains("RANGES_DISAGREE tag");
    assertThat(run.between(5, 60).stream().filter(fix -> fix.status == OK).count())
        .isLessThan(run.fixes.size() / 3);
  }

  @Seeds
  void garbageIsCountedAndSkipped(int seed) {
    var run = new Tracked(walk(seed).garbage(0.2));
    assertThat(run.rmse(2, 60)).isLessThan(RIGHT_METRES);
    assertThat(run.counts.invalid).isGreaterThan(300);
    assertThat(run.counts.used + run.counts.rejected()).isEqualTo(run.fixes.size());
  }

  @Seeds
  void levelAnchorsAreAmbiguousUntilTheHeightIsGiven(int seed) {
    var open = new Tracked(underCeiling(seed, 0.9));
    assertThat(open.statuses(1, 60)).containsExactly(AMBIGUOUS);
    assertThat(open.concerns).containsExactly("MIRROR_HEIGHT tag");
    assertThat(open.last().z).isCloseTo(0.9, within(0.5));
    var told = new Tracked(underCeiling(seed, 0.9), Space.PLANE.withHeights(0, 2.5));
    assertOkAndRight(told, 2, 60);
    assertThat(told.concerns).isEmpty();
  }

  @Seeds
  void aTagInTheAnchorsOwnPlaneKeepsItsHorizontalAccuracy(int seed) {
    assertThat(new Tracked(underCeiling(seed, 2.7)).rmse(2, 60)).isLessThan(RIGHT_METRES);
  }

  @Seeds
  void anchorsOnALineAreAmbiguousUntilTheAreaIsGiven(int seed) {
    for (int anchors : new int[] {2, 4}) {
      var open = new Tracked(corridor(seed, anchors));
      assertThat(open.statuses(1, 60)).containsExactly(AMBIGUOUS);
      assertThat(open.concerns).containsExactly("MIRROR_SIDE tag");
      var told = new Tracked(corridor(seed, anchors), Space.PLANE.withArea(-2, 0, 20, 9));
      assertThat(told.statuses(1, 60)).containsExactly(OK);
      assertThat(told.rmse(2, 60)).isLessThan(0.25);
    }
  }

  @Seeds
  void anAnchorOffTheLineSettlesTheSideByItself(int seed) {
    // The two layouts mirror each other, so one of them starts on the wrong side.
    for (int side : new int[] {1, -1}) {
      var run =
          new Tracked(
              corridor(seed, 3)
                  .tag(TAG, Body.at(7, 5 * side, 0))
                  .anchor("A9", 9, 12, 0)
                  .silenceAnchor("A9", 0, 20));
      assertThat(run.statuses(1, 19.9)).containsExactly(AMBIGUOUS);
      assertOkAndRight(run, 22, 60);
    }
  }

  @Seeds
  void aFlatTriangleHasNoFalseMinimum(int seed) {
    var run =
        new Tracked(
            new Scenario(seed, false)
                .anchor("A0", 0, 0, 0)
                .anchor("A1", 12, 0, 0)
                .anchor("A2", -8, -5, 0)
                .tag(TAG, Body.at(6, 6, 0)));
    assertThat(run.statuses(1, 60)).containsExactly(OK);
    assertThat(run.rmse(1, 60)).isLessThan(0.2);
  }

  @Seeds
  void aTagAtArmsLengthFromAnAnchorIsTracked(int seed) {
    Scenario scenario = walk(seed).anchor("A9", 5, 5, 0).tag(TAG, Body.at(5.02, 5, 0));
    var run = new Tracked(scenario);
    assertThat(scenario.ranges()).anyMatch(range -> range.metres < 0);
    assertThat(run.counts.invalid).isLessThan(10);
    assertOkAndRight(run, 2, 60);
  }

  @Seeds
  void aRoundOfRangesEveryHalfMinuteStillGivesFixes(int seed) {
    Scenario scenario = walk(seed).lasting(600);
    var rounds =
        scenario.ranges().stream()
            .filter(range -> range.timeNanos % 30_000_000_000L < 99_000_000)
            .toList();
    var run = new Tracked(scenario, TrackerSettings.of(Space.PLANE), rounds);
    for (int round = 0; round < 20; round++) {
      assertThat(run.statuses(30 * round + 0.08, 30 * round + 0.1)).containsExactly(OK);
      assertThat(run.rmse(30 * round + 0.08, 30 * round + 0.1)).isLessThan(0.35);
    }
  }
}
