package dev.fieldfix.io.navigation;

import dev.fieldfix.model.Fix;
import java.util.concurrent.atomic.AtomicInteger;

/** Hands the newest fix from one thread to another. With three holders, neither ever waits. */
final class Mailbox {
  private static final int UNREAD = 4;

  private final Fix[] holders = {new Fix(), new Fix(), new Fix()};
  private final AtomicInteger between = new AtomicInteger(1);
  private int writing;
  private int reading = 2;

  /** Returns the writer's holder, to fill before {@link #post}. */
  Fix draft() {
    return holders[writing];
  }

  void post() {
    writing = between.getAndSet(writing | UNREAD) & ~UNREAD;
  }

  /** Moves {@link #latest} on to the newest fix, and returns whether there was one. */
  boolean collect() {
    if ((between.get() & UNREAD) == 0) {
      return false;
    }
    reading = between.getAndSet(reading) & ~UNREAD;
    return true;
  }

  Fix latest() {
    return holders[reading];
  }
}
