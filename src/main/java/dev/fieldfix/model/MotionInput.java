package dev.fieldfix.model;

/** A node's own measured velocity or acceleration, in the site's frame. It holds until the next. */
public final class MotionInput {
  public long timeNanos;

  /** The {@linkplain Names key} of the node. */
  public int node;

  /** True for m/s², false for m/s. */
  public boolean acceleration;

  public double x;
  public double y;

  /** NaN if not measured. */
  public double z = Double.NaN;
}
