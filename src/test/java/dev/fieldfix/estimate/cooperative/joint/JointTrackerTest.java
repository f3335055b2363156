package dev.fieldfix.estimate.cooperative.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import org.junit.jupiter.api.Test;

class JointTrackerTest {
  private final Swarm swarm = new Swarm(2);

  private void assertTracked(double from, double to, double rmseMetres) {
    assertThat(swarm.share(Status.OK, from, to)).isGreaterThan(0.97);
    assertThat(swarm.score(from, to).rmseMetres()).isLessThan(rmseMetres);
    assertThat(swarm.score(from, to).coverage()).isGreaterThan(0.85);
  }

  @Test
  void outliersBiasesAndACommonOffsetAreWithstood() {
    swarm.outliers = 0.15;
    swarm.offset = 0.5;
    swarm.bias = 0.1;
    swarm.run(20);
    assertTracked(3, 20, 0.2);
    assertThat(swarm.tracker.offsetMetres()).isCloseTo(0.5, within(0.2));
  }

  @Test
  void errorThatGrowsWithDistanceWidensTheEllipses() {
    swarm.growth = 0.1;
    swarm.run(20);
    assertTracked(3, 20, 1);
  }

  @Test
  void lateRangesAreUsedAtTheirOwnTime() {
    swarm.lateShare = 0.3;
    swarm.speed = 2;
    swarm.run(15);
    assertTracked(3, 15, 0.2);
    var health = new Health();
    swarm.tracker.count(health);
    assertThat(health.late).isGreaterThan(300);
    assertThat(health.outliers).isLessThan(health.late / 10);
  }

  @Test
  void nodesJoinAndLeave() {
    swarm.awake = (node, seconds) -> node % 3 == 1 || (node % 3 == 0) == (seconds > 8);
    swarm.run(22);
    assertTracked(11, 22, 0.2);
    var left = new Fix();
    swarm.tracker.locate(3, 22_000_000_000L, left);
    assertThat(left.status).isEqualTo(Status.LOST);
  }

  @Test
  void aCarriedNodeIsFoundAgainAndDragsNoOther() {
    swarm.jumpSeconds = 6;
    swarm.run(16);
    assertTracked(10, 16, 0.15);
    for (Fix fix : swarm.between(6, 10)) {
      double[] truth = swarm.at(fix.node - 1, fix.timeNanos * 1e-9);
      assertThat(fix.node == 1 || Math.hypot(fix.x - truth[0], fix.y - truth[1]) < 0.5).isTrue();
    }
  }

  @Test
  void inSilenceANodeCoastsWithAGrowingEllipse() {
    swarm.run(5);
    var fix = new Fix();
    swarm.tracker.locate(1, 8_000_000_000L, fix);
    assertThat(fix.status).isEqualTo(Status.COASTING);
    assertThat(fix.covXx).isGreaterThan(0.2);
  }

  @Test
  void trackingResumesAfterALongOutage() {
    swarm.awake = (node, seconds) -> seconds < 4 || seconds > 40;
    swarm.run(50);
    assertTracked(43, 50, 0.15);
  }

  @Test
  void twoAnchorsLeaveEveryNodeAmbiguousUntilAnAreaIsGiven() {
    swarm.anchors = new double[][] {{5, -3, 0}, {25, -3, 0}};
    assertThat(swarm.run(6).share(Status.AMBIGUOUS, 2, 6)).isEqualTo(1);
    swarm.fixes.clear();
    swarm.space = Space.PLANE.withArea(-5, -3, 35, 35);
    swarm.run(15);
    assertTracked(3, 15, 0.25);
  }

  @Test
  void itTracksInThreeDimensions() {
    swarm.anchors = new double[][] {{0, 0, 0}, {30, 0, 9}, {30, 30, 0}, {0, 30, 9}, {15, 15, 12}};
    swarm.space = Space.VOLUME;
    swarm.run(12);
    assertTracked(3, 12, 0.15);
    assertThat(swarm.between(3, 12))
        .allMatch(f -> Math.abs(f.z - swarm.at(f.node - 1, f.timeNanos * 1e-9)[2]) < 1);
  }

  @Test
  void theLimitCountsOnlyNodesThatRangeAtOnce() {
    JointTracker tracker = swarm.run(0).tracker;
    for (int i = 0; i < 500; i++) {
      tracker.onRange(new Range().set(i * 1_000_000_000L, 100 + 2 * i, 101 + 2 * i, 5));
    }
    assertThatThrownBy(
            () -> {
              for (int i = 0; i <= JointTracker.MAX_NODES; i++) {
                tracker.onRange(new Range().set(600_000_000_000L, 5000, 5001 + i, 5));
              }
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("64 nodes");
  }
}
