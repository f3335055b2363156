package dev.fieldfix.model;

/**
 * Sees everything that enters a node, in order, on the loop's thread. Feeding the same inputs and
 * steps to a node with the same settings gives the same bits.
 */
public interface Recorder extends Inputs {
  /** Keeps nothing. */
  Recorder NONE = nowNanos -> {};

  /** Takes the time of a step, after the inputs that came before it. */
  void onStep(long nowNanos);
}
