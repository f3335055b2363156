package dev.fieldfix.node;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;

/**
 * Keeps concerns from flooding the log or the radio. Estimators may raise one as often as they
 * like: it is published every few seconds while it lasts, and logged once an hour.
 */
final class ConcernGate {
  private static final long SECOND = 1_000_000_000L;
  private static final long PUBLISH_EVERY = 10 * SECOND;
  private static final long LOG_EVERY = 3600 * SECOND;
  private static final int CAPACITY = 32;

  private final Names names;
  private final Log log;
  private final long[] identity = new long[CAPACITY];
  private final long[] publishedNanos = new long[CAPACITY];
  private final long[] loggedNanos = new long[CAPACITY];
  private int size;

  ConcernGate(Names names, Log log) {
    this.names = names;
    this.log = log;
  }

  /** Logs a concern if that is due, and returns whether to publish it. */
  boolean admit(long nowNanos, Concern concern, int subject, int other, double amount) {
    long wanted = (long) concern.ordinal() << 32 | Integer.toUnsignedLong(subject);
    int slot = 0;
    int stalest = 0;
    while (slot < size && identity[slot] != wanted) {
      stalest = publishedNanos[slot] < publishedNanos[stalest] ? slot : stalest;
      slot++;
    }
    boolean known = slot < size;
    if (slot == CAPACITY) {
      slot = stalest;
      if (nowNanos - publishedNanos[slot] < 6 * PUBLISH_EVERY) {
        return false;
      }
    } else if (!known) {
      size++;
    } else if (nowNanos - publishedNanos[slot] < PUBLISH_EVERY) {
      return false;
    }
    identity[slot] = wanted;
    publishedNanos[slot] = nowNanos;
    if (!known || nowNanos - loggedNanos[slot] >= LOG_EVERY) {
      loggedNanos[slot] = nowNanos;
      log.warning(concern.describe(names, subject, other, amount));
    }
    return true;
  }
}
