package dev.fieldfix.cli.demo;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import java.util.Arrays;

/** Notes what one node publishes, for scoring. It runs inside the loop, so it allocates nothing. */
final class Witness implements Outputs {
  /** A link counts as in use for so long after its latest range. */
  private static final long LINK_NANOS = 3_000_000_000L;

  private final Member member;
  private final int self;
  private final Fix source = new Fix().setLost(0, Fix.SOURCE);
  private final long[] rangedNanos = new long[Field.MEMBERS.size()];
  private double squaredErrors;
  private long ranges;
  private long allocatedBytes;

  Witness(Member member) {
    this.member = member;
    self = member.key();
    Arrays.fill(rangedNanos, -LINK_NANOS);
  }

  @Override
  public void onFix(Fix fix) {
    if (fix.node == Fix.SOURCE) {
      source.setTo(fix);
    }
  }

  @Override
  public void onRange(Range range) {
    int other = Field.indexOf(range.otherEnd(self));
    double truth = member.body().distanceTo(Field.MEMBERS.get(other).body(), range.timeNanos);
    squaredErrors += (range.metres - truth) * (range.metres - truth);
    ranges++;
    rangedNanos[other] = range.timeNanos;
  }

  void countAllocation(long bytes) {
    allocatedBytes += bytes;
  }

  /** Returns what the node's steps have allocated since the start, its emulators included. */
  long allocatedBytes() {
    return allocatedBytes;
  }

  /** Returns the node's latest word on the source. */
  Fix source() {
    return source;
  }

  /** Returns whether the node has lately measured its distance to the member with this index. */
  boolean rangesTo(int other, long nowNanos) {
    return nowNanos - rangedNanos[other] < LINK_NANOS;
  }

  /** Returns the mean squared error of the node's ranges so far, in m². */
  double rangeVariance() {
    return squaredErrors / ranges;
  }
}
