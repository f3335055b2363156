package dev.fieldfix.model;

/** Where lines for the user go. Callers limit their own rate, since building a line allocates. */
@FunctionalInterface
public interface Log {
  /** Discards every line. */
  Log NONE = message -> {};

  /** Takes a line that needs the user's attention, without its {@code warning:} prefix. */
  void warning(String message);

  /** Takes a line that only informs. */
  default void info(String message) {}
}
