package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;

/** The sizes past which a file is refused. */
public final class Limits {
  /** The most different ids in one table. */
  public static final int IDS = 5_000;

  static final int LINE_LENGTH = 65_536;
  static final int PADDING = 1 << 24;
  static final int TRUTH_ROWS = 5_000_000;
  static final int TOML_CHARACTERS = 1 << 18;

  private static final double FULLEST_HEAP_SHARE = 0.85;

  private Limits() {}

  /**
   * Refuses to hold more once the heap is nearly full, which a small one is before a limit on the
   * count is reached. Left to itself, the JVM would first collect for many seconds.
   *
   * @param held how many are held so far
   * @param what their name, in the plural
   */
  public static void requireHeap(int held, String what) {
    if (!isHeapFull()) {
      return;
    }
    System.gc();
    if (isHeapFull()) {
      throw new BadInputException(
          "more than "
              + held
              + " "
              + what
              + " is past the limit of Java's heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; split the log, or give Java more with -Xmx");
    }
  }

  private static boolean isHeapFull() {
    Runtime jvm = Runtime.getRuntime();
    return jvm.totalMemory() - jvm.freeMemory() > FULLEST_HEAP_SHARE * jvm.maxMemory();
  }

  /** Returns room for the ids of a file command's anchors, log and truth. */
  public static Names newNames() {
    return new Names(2 * IDS + Site.MAX_ANCHORS);
  }
}
