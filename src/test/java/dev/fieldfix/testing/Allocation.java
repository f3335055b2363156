package dev.fieldfix.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Measures heap allocation by the calling thread. */
public final class Allocation {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int WINDOWS = 4;

  private Allocation() {}

  /**
   * Returns the bytes that {@code repeats} runs allocate after a warm-up of as many. It takes the
   * least of a few windows, since the JVM itself allocates now and then on a compiled method.
   */
  public static long bytes(int repeats, Runnable work) {
    long least = Long.MAX_VALUE;
    for (int window = 0; window <= WINDOWS && least > 0; window++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < repeats; i++) {
        work.run();
      }
      long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
      least = window == 0 ? least : Math.min(least, allocated);
    }
    return least;
  }
}
