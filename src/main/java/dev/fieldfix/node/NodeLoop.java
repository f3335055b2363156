package dev.fieldfix.node;

import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Radio;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.HdrHistogram.Histogram;

/**
 * A node's duty cycle: take the inputs, listen to the radio, publish what is due. It never blocks
 * or allocates. Only {@link #inputs} may be used from another thread.
 */
public final class NodeLoop {
  /** How often the estimators are stepped while nothing arrives. */
  private static final long IDLE_STEP_NANOS = 20_000_000L;

  private static final long HEALTH_EVERY_NANOS = 2_000_000_000L;
  private static final long LONGEST_LATENCY_NANOS = 60_000_000_000L;

  private final int self;
  private final Clock clock;
  private final ManualClock cycleTime = new ManualClock(Long.MIN_VALUE);
  private final Radio radio;
  private final Outputs outputs;
  private final Node node;
  private final InputQueue queue;
  private final long deadlineNanos;
  private final Histogram latency = new Histogram(1_000, LONGEST_LATENCY_NANOS, 2);
  private final Health health = new Health();
  private long nextStepNanos = Long.MIN_VALUE;
  private long nextHealthNanos = Long.MIN_VALUE;
  private long missedDeadlines;

  NodeLoop(NodeBuilder plan) {
    self = plan.self;
    clock = plan.clock;
    radio = plan.radio;
    cycleTime.advanceTo(clock.nanos());
    List<Outputs> all = new ArrayList<>(plan.outputs);
    all.add(radio);
    outputs = new Publisher(all, cycleTime, new ConcernGate(plan.names, plan.log));
    node = new Node(plan, outputs);
    queue = new InputQueue(plan.queueCapacity, clock, node);
    deadlineNanos = plan.fixIntervalNanos + plan.deadlineNanos;
  }

  /**
   * Starts to describe the node with the key {@code self}.
   *
   * @param locator makes the node's estimator, given where it publishes beliefs and concerns
   */
  public static NodeBuilder builder(
      int self, Names names, Clock clock, Function<Outputs, ? extends Locator> locator) {
    return new NodeBuilder(self, names, clock, locator);
  }

  /** Returns the queue that devices write to, from any thread. It does not take beliefs. */
  public Inputs inputs() {
    return queue;
  }

  /** Returns the way in that the radio uses, past the queue. For the loop's own thread. */
  public Inputs direct() {
    return node;
  }

  /** Takes in what is queued without publishing, to make room, and returns how much there was. */
  public int drain() {
    cycleTime.advanceTo(clock.nanos());
    return queue.drain();
  }

  /** Runs one cycle and returns how much it did, 0 if idle. */
  public int doWork() {
    int work = drain();
    // Read after the drain, so that no range in this cycle is newer than its fix.
    cycleTime.advanceTo(clock.nanos());
    long nowNanos = cycleTime.nanos();
    work += radio.poll(nowNanos, node);
    if (node.hasNews() || nowNanos >= nextStepNanos) {
      nextStepNanos = nowNanos + IDLE_STEP_NANOS;
      if (node.step(nowNanos)) {
        work++;
        timeFix();
      }
      if (nowNanos >= nextHealthNanos) {
        nextHealthNanos = nowNanos + HEALTH_EVERY_NANOS;
        outputs.onHealth(health());
      }
    }
    return work;
  }

  /** Takes a step at the clock's time, due or not, as a recording says that the node did. */
  public void stepNow() {
    cycleTime.advanceTo(clock.nanos());
    node.step(cycleTime.nanos());
  }

  /** Returns the fix that was last published. The loop reuses it. */
  public Fix latestFix() {
    return node.latestFix();
  }

  /** Returns the counts so far. The loop reuses the holder. */
  public Health health() {
    node.count(health.clear(cycleTime.nanos(), self));
    health.overflowed += queue.overflowed();
    health.missedDeadlines += missedDeadlines;
    return health;
  }

  /** Returns a percentile, 0 to 100, of the time from a fix's first range to its publication. */
  public long latencyNanos(double percentile) {
    return latency.getValueAtPercentile(percentile);
  }

  private void timeFix() {
    long arrivedNanos = queue.takeOldestRangeArrival();
    if (arrivedNanos != InputQueue.NEVER) {
      long waitedNanos = Math.max(0, clock.nanos() - arrivedNanos);
      latency.recordValue(Math.min(waitedNanos, LONGEST_LATENCY_NANOS));
      missedDeadlines += waitedNanos > deadlineNanos ? 1 : 0;
    }
  }
}
