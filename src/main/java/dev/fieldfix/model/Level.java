package dev.fieldfix.model;

/** The energy that one sensor received on one channel during one window. */
public final class Level {
  /** How a level relates to the energy from the source. */
  public enum Bound {
    /** It is the value. */
    NONE,
    /** The sensor clipped: the truth is at least this. */
    CLIPPED,
    /** Only noise was heard: the truth is at most this. */
    AT_FLOOR
  }

  public long timeNanos;

  /** The {@linkplain Names key} of the sensor's node. */
  public int node;

  /** The key of the channel's name, such as {@code acoustic}. */
  public int channel;

  public double decibels;
  public Bound bound = Bound.NONE;

  /** The sensor's noise floor, or NaN. */
  public double floorDecibels = Double.NaN;

  /** Where the sensor believes it is, or NaN. A node fills this in from its own fix. */
  public double x = Double.NaN;

  public double y = Double.NaN;

  /** The variance of that position along one axis, in m². */
  public double positionVariance;

  public Level setTo(Level other) {
    timeNanos = other.timeNanos;
    node = other.node;
    channel = other.channel;
    decibels = other.decibels;
    bound = other.bound;
    floorDecibels = other.floorDecibels;
    x = other.x;
    y = other.y;
    positionVariance = other.positionVariance;
    return this;
  }
}
