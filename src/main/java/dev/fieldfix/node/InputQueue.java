package dev.fieldfix.node;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Range;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.BitUtil;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

/** The bounded queue from any device's thread to the loop's. What does not fit is counted. */
final class InputQueue implements Inputs {
  static final long NEVER = Long.MAX_VALUE;

  private static final int RANGE = 1;
  private static final int ANCHOR = 2;
  private static final int MOTION = 3;
  private static final int LEVEL = 4;
  private static final Level.Bound[] BOUNDS = Level.Bound.values();

  // Every kind of input has one layout: a time, two keys, a flag and five values.
  private static final int ARRIVED = 0;
  private static final int TIME = 8;
  private static final int FIRST_KEY = 16;
  private static final int SECOND_KEY = 20;
  private static final int FLAG = 24;
  private static final int VALUES = 32;
  private static final int LENGTH = VALUES + 5 * Double.BYTES;
  private static final int HEADER = 8;

  private final RingBuffer ring;
  private final AtomicBuffer buffer;
  private final Clock clock;
  private final Inputs consumer;
  private final AtomicLong overflowed = new AtomicLong();
  private final MessageHandler reader = (kind, from, at, length) -> deliver(kind, from, at);
  private final Range range = new Range();
  private final MotionInput motion = new MotionInput();
  private final Level level = new Level();
  private long oldestRangeArrivedNanos = NEVER;

  /** Makes a queue for at least {@code capacity} inputs. */
  InputQueue(int capacity, Clock clock, Inputs consumer) {
    int bytes = BitUtil.findNextPositivePowerOfTwo(Math.max(8, capacity + 1) * (HEADER + LENGTH));
    buffer =
        new UnsafeBuffer(ByteBuffer.allocateDirect(bytes + RingBufferDescriptor.TRAILER_LENGTH));
    ring = new ManyToOneRingBuffer(buffer);
    this.clock = clock;
    this.consumer = consumer;
  }

  @Override
  public void onRange(Range r) {
    int at = claim(RANGE, r.timeNanos, r.from, r.to, r.heard ? 1 : 0);
    commit(at, r.metres, r.sigmaMetres, r.rxPowerDbm, r.firstPathPowerDbm, 0);
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    commit(claim(ANCHOR, 0, anchor, 0, 0), x, y, z, 0, 0);
  }

  @Override
  public void onMotion(MotionInput m) {
    commit(claim(MOTION, m.timeNanos, m.node, 0, m.acceleration ? 1 : 0), m.x, m.y, m.z, 0, 0);
  }

  @Override
  public void onLevel(Level l) {
    int at = claim(LEVEL, l.timeNanos, l.node, l.channel, l.bound.ordinal());
    commit(at, l.decibels, l.floorDecibels, l.x, l.y, l.positionVariance);
  }

  @Override
  public void onBelief(Belief belief) {
    throw new UnsupportedOperationException("beliefs come by radio, on the loop's own thread");
  }

  /** Hands the waiting inputs to the consumer and returns how many. The loop's thread only. */
  int drain() {
    // One read stops at the end of the buffer, so a second takes what wrapped round.
    return ring.read(reader) + ring.read(reader);
  }

  /** Returns when the first range drained since the last call arrived, or {@link #NEVER}. */
  long takeOldestRangeArrival() {
    long arrived = oldestRangeArrivedNanos;
    oldestRangeArrivedNanos = NEVER;
    return arrived;
  }

  long overflowed() {
    return overflowed.get();
  }

  private int claim(int kind, long timeNanos, int firstKey, int secondKey, int flag) {
    int at = ring.tryClaim(kind, LENGTH);
    if (at > 0) {
      buffer.putLong(at + ARRIVED, clock.nanos());
      buffer.putLong(at + TIME, timeNanos);
      buffer.putInt(at + FIRST_KEY, firstKey);
      buffer.putInt(at + SECOND_KEY, secondKey);
      buffer.putInt(at + FLAG, flag);
    }
    return at;
  }

  private void commit(int at, double a, double b, double c, double d, double e) {
    if (at <= 0) {
      overflowed.incrementAndGet();
      return;
    }
    buffer.putDouble(valueAt(at, 0), a);
    buffer.putDouble(valueAt(at, 1), b);
    buffer.putDouble(valueAt(at, 2), c);
    buffer.putDouble(valueAt(at, 3), d);
    buffer.putDouble(valueAt(at, 4), e);
    ring.commit(at);
  }

  private static int valueAt(int at, int index) {
    return at + VALUES + index * Double.BYTES;
  }

  private void deliver(int kind, MutableDirectBuffer from, int at) {
    long timeNanos = from.getLong(at + TIME);
    int firstKey = from.getInt(at + FIRST_KEY);
    int flag = from.getInt(at + FLAG);
    double a = from.getDouble(valueAt(at, 0));
    double b = from.getDouble(valueAt(at, 1));
    double c = from.getDouble(valueAt(at, 2));
    switch (kind) {
      case RANGE -> {
        oldestRangeArrivedNanos = Math.min(oldestRangeArrivedNanos, from.getLong(at + ARRIVED));
        range.set(timeNanos, firstKey, from.getInt(at + SECOND_KEY), a);
        range.sigmaMetres = b;
        range.rxPowerDbm = c;
        range.firstPathPowerDbm = from.getDouble(valueAt(at, 3));
        range.heard = flag != 0;
        consumer.onRange(range);
      }
      case ANCHOR -> consumer.onAnchor(firstKey, a, b, c);
      case MOTION -> {
        motion.timeNanos = timeNanos;
        motion.node = firstKey;
        motion.acceleration = flag != 0;
        motion.x = a;
        motion.y = b;
        motion.z = c;
        consumer.onMotion(motion);
      }
      default -> {
        level.timeNanos = timeNanos;
        level.node = firstKey;
        level.channel = from.getInt(at + SECOND_KEY);
        level.bound = BOUNDS[flag];
        level.decibels = a;
        level.floorDecibels = b;
        level.x = c;
        level.y = from.getDouble(valueAt(at, 3));
        level.positionVariance = from.getDouble(valueAt(at, 4));
        consumer.onLevel(level);
      }
    }
  }
}
