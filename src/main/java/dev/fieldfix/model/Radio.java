package dev.fieldfix.model;

/**
 * The loop's view of the radio layer: it takes what the node publishes, and gives what it hears.
 */
public interface Radio extends Outputs {
  /** No radio. */
  Radio OFF = (nowNanos, heard) -> 0;

  /**
   * Sends what is due, hands a bounded number of authentic messages to {@code heard} with times on
   * the local clock, and returns how much it did.
   */
  int poll(long nowNanos, Inputs heard);
}
