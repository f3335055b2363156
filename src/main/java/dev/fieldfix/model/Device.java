package dev.fieldfix.model;

/** A driver as a duty cycle. It hands what it measures to the {@link Inputs} it was made with. */
public interface Device extends AutoCloseable {
  /**
   * Does a slice of work and returns how much, 0 if idle. Never sleeps or throws for a fault that
   * it can retry, and allocates nothing in steady state. Called from one thread.
   */
  int poll(long nowNanos);

  /** Returns whether the device has answered and is delivering. */
  boolean isWorking();

  /** Says what was found and counted so far and, if not working, what to do. Allocates. */
  String describe();

  @Override
  void close();
}
