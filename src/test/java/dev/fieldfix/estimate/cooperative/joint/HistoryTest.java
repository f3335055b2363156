package dev.fieldfix.estimate.cooperative.joint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.sim.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private static final int TAG = Names.keyOf(Scenario.TAG);

  private final Scenario scenario =
      Scenario.walk(1)
          .walker("second")
          .rate(3)
          .lasting(8)
          .jump(Scenario.TAG, 3, 6, 0)
          .garbage(0.05);

  private JointTracker tracker() {
    return new JointTracker(
        scenario.site(), Space.PLANE, JointTracker.USUAL_MOTIONS, 1_000_000_000, Outputs.NONE);
  }

  private static Fix play(JointTracker tracker, List<Range> log) {
    var fix = new Fix();
    long now = Long.MIN_VALUE;
    for (Range range : log) {
      now = Math.max(now, range.timeNanos);
      tracker.onRange(range);
      tracker.locate(TAG, now, fix);
    }
    return fix;
  }

  @Test
  void lateRangesGiveTheBitsOfArrivalInOrder() {
    List<Range> arrived = scenario.arriveLate(0.3, 0.9).ranges();
    for (int length : new int[] {60, 150, arrived.size()}) {
      List<Range> sorted = new ArrayList<>(arrived.subList(0, length));
      sorted.sort(Comparator.comparingLong(r -> r.timeNanos));
      Fix expected = play(tracker(), sorted);
      assertThat(expected.status).isNotEqualTo(Status.LOST);
      assertThat(play(tracker(), arrived.subList(0, length)))
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> Double.compare(a, b) == 0, Double.class)
          .isEqualTo(expected);
    }
  }

  @Test
  void aRangeOlderThanTheLimitIsCountedAndChangesNothing() {
    List<Range> log = new ArrayList<>(scenario.ranges());
    Fix expected = play(tracker(), log);
    log.add(200, log.get(100));
    JointTracker tracker = tracker();
    assertThat(play(tracker, log).x).isEqualTo(expected.x);
    var counts = new Health();
    tracker.count(counts);
    assertThat(counts.tooOld).isEqualTo(1);
  }
}
