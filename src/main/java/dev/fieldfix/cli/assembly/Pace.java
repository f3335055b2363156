package dev.fieldfix.cli.assembly;

/** How a device's thread spends the time between polls. */
public enum Pace {
  /** The kernel holds the data, so the thread rests long, and waits for a loop that is behind. */
  BUFFERED(1_000_000),
  /** The device must be served promptly, so the thread rests briefly and waits for nothing. */
  PROMPT(100_000);

  final long restNanos;

  Pace(long restNanos) {
    this.restNanos = restNanos;
  }
}
