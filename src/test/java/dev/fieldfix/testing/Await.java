package dev.fieldfix.testing;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for another thread or process. */
public final class Await {
  private static final long PATIENCE_NANOS = 60_000_000_000L;
  private static final long FIRST_PAUSE_NANOS = 2_000_000;
  private static final long LONGEST_PAUSE_NANOS = 40_000_000;

  private Await() {}

  /** Polls until a condition holds, ever less often, and fails after a generous deadline. */
  public static void until(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    long pause = FIRST_PAUSE_NANOS;
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        throw new AssertionError("gave up waiting for " + what);
      }
      LockSupport.parkNanos(pause);
      pause = Math.min(LONGEST_PAUSE_NANOS, pause + pause / 8);
    }
  }
}
