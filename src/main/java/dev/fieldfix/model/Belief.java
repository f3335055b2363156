package dev.fieldfix.model;

/** What a node tells its neighbours about where it is. */
public final class Belief {
  /** The time that it describes. */
  public long timeNanos;

  /** The {@linkplain Names key} of the node. */
  public int node;
}
