package dev.fieldfix.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.testing.Allocation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NodeLoopTest {
  private static final long MILLI = 1_000_000;

  private final Names names = new Names(8);
  private final int tag = names.intern("tag");
  private final int anchor = names.intern("A1");
  private final ManualClock clock = new ManualClock(0);
  private final Range range = new Range();
  private final List<String> published = new ArrayList<>();
  private final Outputs listener =
      new Outputs() {
        @Override
        public void onFix(Fix fix) {
          published.add("fix " + fix.timeNanos / MILLI);
        }

        @Override
        public void onRange(Range r) {
          published.add("range " + r.metres);
        }

        @Override
        public void onLevel(Level level) {
          published.add("level " + level.decibels + " at " + level.x);
        }

        @Override
        public void onConcern(int node, Concern concern, int subject, int other, double amount) {
          published.add("concern");
        }
      };

  private NodeBuilder standing() {
    return NodeLoop.builder(tag, names, clock, out -> new FixedLocator(tag, 3, 4, Double.NaN));
  }

  @Test
  void rangesThatArriveTogetherGiveOneFixAndOnlyPlausibleOnesAreBroadcast() {
    NodeLoop loop = standing().output(listener).build();
    loop.inputs().onRange(range.set(0, tag, anchor, 5));
    loop.inputs().onRange(range.set(0, anchor, tag, -1));
    loop.doWork();
    assertThat(loop.doWork()).isZero();
    assertThat(published).containsExactly("range 5.0", "fix 0");
  }

  @Test
  void aSilentNodeStillGivesFixes() {
    NodeLoop loop = standing().output(listener).heartbeat(100 * MILLI).build();
    for (; clock.nanos() <= 250 * MILLI; clock.advance(MILLI)) {
      loop.doWork();
    }
    assertThat(published).containsExactly("fix 100", "fix 200");
  }

  @Test
  void whatOverflowsTheQueueIsCounted() {
    NodeLoop loop = standing().output(listener).queueCapacity(10).build();
    for (int i = 0; i < 100; i++) {
      loop.inputs().onRange(range.set(0, tag, anchor, 5));
    }
    int taken = loop.drain();
    assertThat(taken).isBetween(10, 20);
    assertThat(loop.health().overflowed).isEqualTo(100 - taken);
  }

  @Test
  void aRangeThatWaitsTooLongIsAMissedDeadline() {
    NodeLoop loop = standing().build();
    for (long wait : new long[] {1, 50, 2}) {
      loop.inputs().onRange(range.set(clock.nanos(), tag, anchor, 5));
      clock.advance(wait * MILLI);
      loop.doWork();
    }
    assertThat(loop.health().missedDeadlines).isEqualTo(1);
    assertThat(loop.latencyNanos(100)).isBetween(50 * MILLI, 51 * MILLI);
  }

  @Test
  void aNodesOwnLevelGoesOutWithItsPosition() {
    NodeLoop loop = standing().output(listener).heartbeat(0).build();
    loop.doWork();
    Level level = new Level();
    level.node = tag;
    level.decibels = -30;
    loop.inputs().onLevel(level);
    loop.doWork();
    assertThat(published).contains("level -30.0 at 3.0");
  }

  @Test
  void aLastingConcernIsLoggedOnceAndPublishedEveryTenSeconds() {
    List<String> log = new ArrayList<>();
    NodeLoop loop =
        NodeLoop.builder(
                tag,
                names,
                clock,
                out ->
                    (Locator)
                        (time, into) ->
                            out.onConcern(tag, Concern.ANCHOR_BLOCKED, anchor, Names.NONE, 1.5))
            .output(listener)
            .log(log::add)
            .build();
    for (; clock.nanos() < 60_000 * MILLI; clock.advance(50 * MILLI)) {
      loop.doWork();
    }
    assertThat(log).singleElement().asString().contains("A1", "1.5 m");
    assertThat(published).filteredOn("concern"::equals).hasSize(6);
  }

  @Test
  void theLoopAllocatesNothing() {
    NodeLoop loop = standing().build();
    assertThat(
            Allocation.bytes(
                20_000,
                () -> {
                  clock.advance(MILLI);
                  loop.inputs().onRange(range.set(clock.nanos(), tag, anchor, 5));
                  loop.doWork();
                }))
        .isZero();
  }
}
