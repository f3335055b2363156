package dev.fieldfix.hal;

/** A line that the host drives. */
@FunctionalInterface
public interface OutputPin {
  /** A line that is not wired. */
  OutputPin UNWIRED = high -> {};

  void set(boolean high);
}
