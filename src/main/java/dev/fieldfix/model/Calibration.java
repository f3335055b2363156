package dev.fieldfix.model;

import org.agrona.collections.Long2LongHashMap;

/**
 * How much too long each node's ranges read, and how much too high each sensor's levels. What is
 * not listed is left as it is. Once filled it may be read by any thread, without allocating.
 */
public final class Calibration {
  /** Doubles as their bits, so that the missing value stands for 0. */
  private final Long2LongHashMap offsets = new Long2LongHashMap(0);

  /** Sets a node's share of the error of every range that it takes part in. */
  public void setDelay(int node, double metres) {
    setGain(node, Names.NONE, metres);
  }

  public void setGain(int node, int channel, double decibels) {
    if (decibels == 0) {
      offsets.remove(slot(node, channel));
    } else {
      offsets.put(slot(node, channel), Double.doubleToLongBits(decibels));
    }
  }

  /** Corrects a range in place. A failure marker stays one. */
  public Range apply(Range range) {
    if (range.isPlausible()) {
      range.metres -= offset(range.from, Names.NONE) + offset(range.to, Names.NONE);
    }
    return range;
  }

  /** Corrects a level and its noise floor in place. */
  public Level apply(Level level) {
    double gain = offset(level.node, level.channel);
    level.decibels -= gain;
    level.floorDecibels -= gain;
    return level;
  }

  /**
   * Returns inputs for one thread's devices that correct a copy of each measurement. What the radio
   * hears should not pass through them, since its sender has corrected it.
   */
  public Inputs decorate(Inputs next) {
    Range range = new Range();
    Level level = new Level();
    return new Inputs() {
      @Override
      public void onRange(Range raw) {
        next.onRange(apply(range.setTo(raw)));
      }

      @Override
      public void onLevel(Level raw) {
        next.onLevel(apply(level.setTo(raw)));
      }

      @Override
      public void onAnchor(int anchor, double x, double y, double z) {
        next.onAnchor(anchor, x, y, z);
      }

      @Override
      public void onMotion(MotionInput motion) {
        next.onMotion(motion);
      }

      @Override
      public void onBelief(Belief belief) {
        next.onBelief(belief);
      }
    };
  }

  private double offset(int node, int channel) {
    return Double.longBitsToDouble(offsets.get(slot(node, channel)));
  }

  private static long slot(int node, int channel) {
    return (long) node << Integer.SIZE | Integer.toUnsignedLong(channel);
  }
}
