package dev.fieldfix.sim.adc;

/** What stands at a converter's input. */
@FunctionalInterface
public interface Signal {
  /** Returns the value at a time, where -1 and 1 are full scale. Allocates nothing. */
  double at(long timeNanos);
}
