package dev.fieldfix.estimate.range;

import java.util.function.Supplier;

/**
 * Feeds a {@link Supervisor} its inputs in order of time, whatever order they arrive in.
 *
 * <p>Recent inputs are kept sorted in a ring, with a copy of the supervisor every so often. A late
 * input is sorted in, and the supervisor runs again from the last copy before it. That gives the
 * very bits that arrival in order would have. The rerun waits until its result is needed, so a
 * burst of late inputs costs one.
 */
final class History {
  /**
   * The most inputs that are kept. At high rates this, not the time, limits how late one may be.
   */
  static final int CAPACITY = 2048;

  private static final int CHECKPOINTS = 6;
  private static final int MOTION = -1;

  private final Supervisor live;
  private final long maxLateNanos;
  private final long spacingNanos;
  private final Point measured = new Point();

  // Inputs are numbered from the start, and input n is at n % CAPACITY.
  private final long[] timeNanos = new long[CAPACITY];
  private final int[] subject = new int[CAPACITY];
  private final double[] values = new double[3 * CAPACITY];
  private long end;
  private long applied;

  // Checkpoints likewise. Each has seen the inputs before its position, and none after its time.
  private final Supervisor[] copies = new Supervisor[CHECKPOINTS];
  private final long[] copyPosition = new long[CHECKPOINTS];
  private final long[] copyNanos = new long[CHECKPOINTS];
  private long firstCopy;
  private long lastCopy;

  History(Supplier<Supervisor> supervisors, long maxLateNanos) {
    live = supervisors.get();
    for (int i = 0; i < CHECKPOINTS; i++) {
      copies[i] = supervisors.get();
    }
    copyNanos[0] = Long.MIN_VALUE;
    this.maxLateNanos = maxLateNanos;
    spacingNanos = maxLateNanos / (CHECKPOINTS - 2) + 1;
  }

  /** Returns the supervisor, with every input applied. */
  Supervisor current() {
    for (; applied < end; applied++) {
      int at = slot(applied);
      checkpointIfDue(timeNanos[at]);
      if (subject[at] == MOTION) {
        live.onMotion(
            timeNanos[at], measured.set(values[3 * at], values[3 * at + 1], values[3 * at + 2]));
      } else {
        live.onRange(timeNanos[at], subject[at], values[3 * at], values[3 * at + 1]);
      }
    }
    return live;
  }

  /** Returns whether an input of this time would be out of order. */
  boolean isLate(long atNanos) {
    return end > 0 && atNanos < timeNanos[slot(end - 1)];
  }

  /** Adds a range to the anchor with an index in the site. Returns false if it is too old. */
  boolean addRange(long atNanos, int anchor, double metres, double sigma) {
    return add(atNanos, anchor, metres, sigma, 0);
  }

  /** Adds a measured velocity or acceleration. Returns false if it is too old. */
  boolean addMotion(long atNanos, double x, double y, double z) {
    return add(atNanos, MOTION, x, y, z);
  }

  private boolean add(long atNanos, int what, double a, double b, double c) {
    boolean late = isLate(atNanos);
    if (late && !rewindTo(atNanos)) {
      return false;
    }
    long position = end++;
    for (; late && position > applied && timeNanos[slot(position - 1)] > atNanos; position--) {
      int from = slot(position - 1);
      put(
          slot(position),
          timeNanos[from],
          subject[from],
          values[3 * from],
          values[3 * from + 1],
          values[3 * from + 2]);
    }
    put(slot(position), atNanos, what, a, b, c);
    if (!late) {
      current();
    }
    return true;
  }

  /** Takes the supervisor back to before a time, if a checkpoint and its inputs are still kept. */
  private boolean rewindTo(long atNanos) {
    long copy = lastCopy;
    while (copy >= firstCopy && copyNanos[copySlot(copy)] > atNanos) {
      copy--;
    }
    if (timeNanos[slot(end - 1)] - atNanos > maxLateNanos
        || copy < firstCopy
        || end - copyPosition[copySlot(copy)] >= CAPACITY - 1) {
      return false;
    }
    lastCopy = copy;
    if (applied != copyPosition[copySlot(copy)]) {
      applied = copyPosition[copySlot(copy)];
      live.setTo(copies[copySlot(copy)]);
    }
    return true;
  }

  /** Copies the supervisor as it stands before an input of this time. */
  private void checkpointIfDue(long nextNanos) {
    int last = copySlot(lastCopy);
    long since = applied - copyPosition[last];
    if (maxLateNanos == 0 || since == 0) {
      return;
    }
    // Measured from the first input after the last copy, so that the copies span the whole time.
    if (nextNanos - timeNanos[slot(copyPosition[last])] >= spacingNanos
        || since >= CAPACITY / CHECKPOINTS) {
      int next = copySlot(++lastCopy);
      firstCopy = Math.max(firstCopy, lastCopy - CHECKPOINTS + 1);
      copies[next].setTo(live);
      copyPosition[next] = applied;
      copyNanos[next] = timeNanos[slot(applied - 1)];
    }
  }

  private void put(int at, long atNanos, int what, double a, double b, double c) {
    timeNanos[at] = atNanos;
    subject[at] = what;
    values[3 * at] = a;
    values[3 * at + 1] = b;
    values[3 * at + 2] = c;
  }

  private static int slot(long position) {
    return (int) (position & (CAPACITY - 1));
  }

  private static int copySlot(long copy) {
    return (int) (copy % CHECKPOINTS);
  }
}
