package dev.fieldfix.hal;

/** A wait between two transfers that a chip demands, too short to sleep through. */
@FunctionalInterface
public interface Pause {
  /** Keeps the processor busy until the time has passed. */
  Pause SPIN =
      micros -> {
        long startNanos = System.nanoTime();
        while (System.nanoTime() - startNanos < micros * 1000L) {
          Thread.onSpinWait();
        }
      };

  /** Returns after at least this many microseconds. */
  void micros(int micros);
}
