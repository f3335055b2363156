package dev.fieldfix.estimate.cooperative.onboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.estimate.range.RangeTracker;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.Score;
import dev.fieldfix.sim.Body;
import dev.fieldfix.testing.Allocation;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CooperationTest {
  private static final long MILLISECOND = 1_000_000;

  @ParameterizedTest(name = "cut at x = {0}, ranging too: {1}")
  @CsvSource({"25, false", "25, true", "11, true"})
  void lossReorderingAndAPartitionLeaveTheEllipsesHonest(double x, boolean rangingToo) {
    Field field = lossySwarm();
    field.run(10);
    Score before = field.run(20);
    field.partition(x, rangingToo);
    Score during = field.run(20);
    field.heal();
    Score healing = field.run(10);
    Score after = field.run(20);
    for (Score score : List.of(before, during, healing, after)) {
      System.out.println("cut at " + x + ", ranging " + rangingToo + ": " + score.summary());
    }
    assertThat(List.of(before, during, healing, after))
        .allSatisfy(score -> assertThat(score.coverage()).isGreaterThan(0.9));
    assertThat(before.rmseMetres()).isLessThan(0.2);
    assertThat(after.rmseMetres()).isLessThan(1.25 * before.rmseMetres());
    assertThat(field.statuses()).containsOnly(Status.OK);
  }

  @Test
  void outliersAndACommonOffsetNeedNoTuning() {
    Field field = Field.swarm(2);
    field.offsetMetres = 0.5;
    field.outlierShare = 0.08;
    field.run(10);
    Score score = field.run(15);
    assertThat(score.rmseMetres()).isLessThan(0.2);
    assertThat(score.coverage()).isGreaterThan(0.9);
  }

  @Test
  void aNeighbourThatIsSureOfTheWrongPlaceDragsNobodyAndIsNamed() {
    Field field = Field.swarm(3);
    Field.Member faulty = field.nodes.remove(5);
    faulty.distortion =
        belief -> {
          belief.x += 4;
          belief.vy += 2;
          belief.own.set(1e-6, 0, 1e-6, 0);
          belief.shared.set(1e-6, 0, 1e-6, 0);
          belief.offsetMetres = 2;
          belief.noiseMetres = 50;
        };
    field.run(10);
    Score score = field.run(15);
    System.out.println("with a faulty neighbour: " + score.summary());
    assertThat(score.rmseMetres()).isLessThan(0.2);
    assertThat(score.coverage()).isGreaterThan(0.9);
    assertThat(field.nodes.stream().flatMap(node -> node.accused.stream()))
        .hasSizeGreaterThan(3)
        .containsOnly(faulty.key);
  }

  @ParameterizedTest
  @EnumSource
  void twoNodesWithTwoModesEachSettleThemByTheRangeBetweenThem(Window window) {
    Field field = new Field(4, 14).anchor(0, 0).anchor(0, 12).anchor(24, 6).anchor(16, 18);
    field.node(6, 5).node(17, 9).settings = field.settings.withWindow(window);
    field.run(4);
    assertThat(field.statuses()).containsOnly(Status.OK);
    assertThat(field.nodes).allSatisfy(node -> assertThat(node.errorMetres()).isLessThan(0.4));
    assertThat(field.nodes).anyMatch(node -> node.sent.contains(Belief.Kind.MODES));
  }

  @Test
  void twoAnchorsLeaveEveryoneAmbiguousUnlessTheAreaGivesTheSide() {
    Field open = pairOfAnchors();
    assertThat(open.run(15).coverage()).isGreaterThan(0.9);
    assertThat(open.statuses()).containsOnly(Status.AMBIGUOUS);

    Field walled = pairOfAnchors();
    walled.settings = CooperativeSettings.of(Space.PLANE.withArea(-5, 0, 20, 20));
    walled.run(5);
    assertThat(walled.run(5).rmseMetres()).isLessThan(0.3);
    assertThat(walled.statuses()).containsOnly(Status.OK);
  }

  @Test
  void aGroupWithOneAnchorIsLost() {
    Field field = new Field(6, 15).anchor(0, 0).node(5, 1).node(2, 7).node(9, 8).node(12, 3);
    field.run(15);
    assertThat(field.statuses()).containsOnly(Status.LOST);
  }

  @Test
  void aGroupThatHangsOnTwoLocatedNodesIsAmbiguous() {
    Field field = new Field(7, 13).anchor(0, 0).anchor(0, 10).anchor(-3, 5);
    field.node(7, 2).node(7, 8).node(16, 3).node(15, 8).node(18, 6).node(17, 4.5).run(20);
    assertThat(field.statuses().subList(0, 2)).containsOnly(Status.OK);
    assertThat(field.statuses().subList(2, 6)).containsOnly(Status.AMBIGUOUS);
  }

  @Test
  void aGroupThatLosesItsAnchorsStopsClaimingAPositionAndFindsItAgain() {
    Field field = new Field(8, 20).anchor(0, 0).anchor(0, 14).anchor(-5, 7);
    field.node(7, 2).node(7, 11).node(12, 6).node(16, 12).node(21, 4).run(8);
    assertThat(field.statuses()).containsOnly(Status.OK);
    field.partition(3, true);
    field.run(4);
    assertThat(field.statuses()).doesNotContain(Status.OK);
    field.run(12);
    assertThat(field.statuses()).containsOnly(Status.LOST);
    field.heal();
    field.run(8);
    assertThat(field.statuses()).containsOnly(Status.OK);
    assertThat(field.run(3).rmseMetres()).isLessThan(0.3);
  }

  @Test
  void anchorsAreLearntFromTheirBeliefsInMapCoordinates() {
    double east = 32_500_000;
    double north = 9_300_000;
    Field field =
        new Field(9, 15).anchor(east, north).anchor(east, north + 12).anchor(east - 4, north + 6);
    field.node(east + 7, north + 1).node(east + 6, north + 11).node(east + 9, north + 6);
    field.node(east + 17, north + 7).anchorsAreListed = false;
    field.run(6);
    assertThat(field.statuses()).containsOnly(Status.OK);
    assertThat(field.run(5).rmseMetres()).isLessThan(0.3);
  }

  @Test
  void heightIsFoundWhereTheAnchorsAllow() {
    Field field =
        new Field(10, 17).anchor(0, 0, 0).anchor(0, 10, 7).anchor(6, 0, 7).anchor(5, 10, 0);
    field.node(Body.at(10, 1, 1)).node(Body.at(9, 9, 6)).node(Body.at(11, 8, 0));
    field.node(Body.at(8, 3, 8)).node(Body.at(23, 5, 3)).node(Body.at(16, 2, 6));
    field.settings = CooperativeSettings.of(Space.VOLUME);
    field.run(10);
    assertThat(field.statuses()).containsOnly(Status.OK);
    assertThat(field.run(5).coverage()).isGreaterThan(0.9);
    assertThat(field.nodes)
        .allSatisfy(node -> assertThat(node.fix().z).isCloseTo(node.body.z(0), within(0.7)));
  }

  @Test
  void standingNodesFindEachOtherAtLoraSpeed() {
    Field field = new Field(11, 15).anchor(0, 0).anchor(0, 12).anchor(-4, 6);
    field.air.link(64, 1_800_000, 0.01);
    field.node(7, 1).node(6, 11).node(9, 6).node(17, 7).run(400);
    Score score = field.run(100);
    System.out.println("at 1% of a slow link: " + score.summary());
    assertThat(field.statuses()).containsOnly(Status.OK);
    assertThat(score.coverage()).isGreaterThan(0.9);
    assertThat(score.rmseMetres()).isLessThan(0.6);
  }

  @Test
  void withNoNeighbourTheFixIsTheTrackersOwn() {
    Site site = new Site(4, false);
    Body[] anchors = {Body.at(0, 0, 0), Body.at(9, 0, 0), Body.at(9, 7, 0), Body.at(0, 7, 0)};
    for (int i = 0; i < anchors.length; i++) {
      site.put(i + 1, anchors[i].x(0), anchors[i].y(0), 0);
    }
    TrackerSettings settings = TrackerSettings.of(Space.PLANE);
    Locator plain = new RangeTracker(99, site, settings, Outputs.NONE);
    Locator wrapped =
        new CooperativeLocator(
            99,
            site,
            CooperativeSettings.of(Space.PLANE),
            Outputs.NONE,
            out -> new RangeTracker(99, site, settings, out));
    SplittableRandom random = new SplittableRandom(12);
    Fix[] fixes = {new Fix(), new Fix()};
    for (int step = 0; step < 1000; step++) {
      long now = step * 30 * MILLISECOND;
      double metres = anchors[step % 4].distanceTo(Body.at(2 + step * 0.005, 3, 0), 0);
      Range range = new Range().set(now, 99, step % 4 + 1, metres + random.nextDouble(-0.1, 0.1));
      boolean outage = step > 300 && step < 800;
      for (int i = 0; i < 2; i++) {
        Locator locator = i == 0 ? plain : wrapped;
        if (!outage) {
          locator.onRange(range);
        }
        locator.tick(now);
        locator.locate(now, fixes[i]);
      }
      assertThat(fixes[1])
          .usingRecursiveComparison()
          .withComparatorForType(Double::compare, Double.class)
          .isEqualTo(fixes[0]);
    }
    assertThat(fixes[1].status).isEqualTo(Status.OK);
  }

  @Test
  void loopsAllocateNothingWhetherTheySearchOrTrack() {
    Field searching = pairOfAnchors();
    Field tracking = Field.swarm(13);
    for (Field field : List.of(searching, tracking)) {
      field.run(25);
      assertThat(Allocation.bytes(200, field::step)).isZero();
    }
    assertThat(searching.statuses()).containsOnly(Status.AMBIGUOUS);
    assertThat(tracking.statuses()).containsOnly(Status.OK);
  }

  private static Field lossySwarm() {
    Field field = Field.swarm(3);
    field.air.loss(0.3).delay(0, 150 * MILLISECOND);
    return field;
  }

  private static Field pairOfAnchors() {
    return new Field(5, 20)
        .anchor(0, 0)
        .anchor(12, 0)
        .node(2, 6)
        .node(9, 5)
        .node(6, 11)
        .node(11, 10);
  }
}
