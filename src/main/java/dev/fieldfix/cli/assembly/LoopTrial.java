package dev.fieldfix.cli.assembly;

import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Space;
import dev.fieldfix.sim.Scenario;
import java.util.List;
import java.util.Locale;

/**
 * Times the real loop on this computer, in real time, on simulated ranges to eight anchors in 3D.
 */
public final class LoopTrial {
  /** The longest trial, whose ranges are all made beforehand. */
  public static final int MOST_SECONDS = 120;

  private static final int RANGES_A_SECOND = 1000;
  private static final int ANCHORS = 8;

  /** A first run that is not reported, in which Java compiles the loop. */
  private static final double WARM_UP_SECONDS = 2;

  private LoopTrial() {}

  /** Returns what it measured, as lines for the user. */
  public static List<String> run(double seconds, Clock clock) throws InterruptedException {
    time(Math.min(seconds, WARM_UP_SECONDS), clock);
    return time(seconds, clock);
  }

  private static List<String> time(double seconds, Clock clock) throws InterruptedException {
    Scenario walk =
        Scenario.walkIn3d(1)
            .anchor("A6", 0, 7, 1)
            .anchor("A7", 20, 7, 3)
            .rate((double) RANGES_A_SECOND / ANCHORS)
            .lasting(seconds);
    var player = new Player(walk.ranges(), clock);
    try (var assembly =
        new NodeAssembly(
            NodePlan.of(Scenario.TAG, walk.site(), Space.VOLUME), walk.names(), clock, Log.NONE)) {
      RunningNode node = assembly.device("loop", Pace.PROMPT, player::into).assemble();
      node.run(nowNanos -> player.isWorking());
      return node.summary();
    }
  }

  /** A device that hands each range over when its time comes. */
  private static final class Player implements Device {
    private final List<Range> ranges;
    private final Clock clock;
    private Inputs inputs = Inputs.NONE;
    private long startNanos;
    private int next;
    private volatile boolean finished;

    Player(List<Range> ranges, Clock clock) {
      this.ranges = ranges;
      this.clock = clock;
    }

    Device into(Inputs target) {
      inputs = target;
      startNanos = clock.nanos();
      return this;
    }

    @Override
    public int poll(long nowNanos) {
      finished = next == ranges.size();
      if (finished || startNanos + ranges.get(next).timeNanos > nowNanos) {
        return 0;
      }
      Range range = ranges.get(next++);
      range.timeNanos += startNanos;
      inputs.onRange(range);
      return 1;
    }

    @Override
    public boolean isWorking() {
      return !finished;
    }

    @Override
    public String describe() {
      return String.format(
          Locale.ROOT,
          "%d simulated ranges at %d a second, to %d anchors in 3D",
          next,
          RANGES_A_SECOND,
          ANCHORS);
    }

    @Override
    public void close() {}
  }
}
