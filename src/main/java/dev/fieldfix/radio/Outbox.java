package dev.fieldfix.radio;

import java.nio.ByteBuffer;

/**
 * The messages that wait for the air. The most urgent goes first, where urgency is a kind's weight
 * times the wait, so that the important ones lead and none starves.
 */
final class Outbox {
  /** Lets weight decide among messages that have not waited at all. */
  private static final long HEAD_START_NANOS = 1_000_000;

  private static final class Entry {
    final byte[] body = new byte[Frame.BODY_BYTES];
    Kind kind = Kind.FIX;
    int origin;
    long subject;
    int relays;
    int length;
    long timeNanos;
    long waitingSinceNanos;
    long refreshedNanos;
  }

  private final Entry[] entries;
  private final ByteBuffer draft = ByteBuffer.allocate(128);
  private final Timing timing;
  private final Counts counts;
  private int size;
  private long nowNanos = Timing.LONG_AGO;

  Outbox(int capacity, Timing timing, Counts counts) {
    entries = new Entry[capacity];
    for (int i = 0; i < capacity; i++) {
      entries[i] = new Entry();
    }
    this.timing = timing;
    this.counts = counts;
  }

  /** Returns an empty buffer for the body that {@link #post} will take. */
  ByteBuffer draft() {
    return draft.clear();
  }

  long subjectOfDraft(Kind kind) {
    return Subjects.of(kind, draft, 0, draft.position());
  }

  /**
   * Queues the draft. It takes the place in line of one with the same kind, origin and subject,
   * except that a fast link carries every measurement. {@link Timing#LONG_AGO} means timeless.
   */
  void post(Kind kind, int origin, long subject, int relays, long timeNanos) {
    int slot = kind.isMeasurement() && timing.isFast() ? size : find(kind, origin, subject);
    if (slot < size) {
      counts.add(RadioCount.SUPERSEDED);
      if (timeNanos < entries[slot].timeNanos) {
        return;
      }
    } else {
      if (size == entries.length && !makeRoomFor(kind)) {
        return;
      }
      slot = size++;
      entries[slot].waitingSinceNanos = Timing.LONG_AGO;
    }
    Entry entry = entries[slot];
    entry.kind = kind;
    entry.origin = origin;
    entry.subject = subject;
    entry.relays = relays;
    entry.timeNanos = timeNanos;
    entry.refreshedNanos = Timing.LONG_AGO;
    entry.length = draft.position();
    draft.get(0, entry.body, 0, entry.length);
  }

  /** Starts the wait of what was posted since the last call, and drops stale measurements. */
  void advance(long timeNanos) {
    nowNanos = timeNanos;
    for (int i = size - 1; i >= 0; i--) {
      Entry entry = entries[i];
      if (entry.waitingSinceNanos == Timing.LONG_AGO) {
        entry.waitingSinceNanos = nowNanos;
      }
      if (entry.refreshedNanos == Timing.LONG_AGO) {
        entry.refreshedNanos = nowNanos;
      } else if (entry.kind.isMeasurement() && nowNanos - entry.refreshedNanos > timing.shelfLife) {
        counts.add(RadioCount.DROPPED);
        remove(i);
      }
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Moves messages into a frame, most urgent first, while any fits. */
  void fill(Frame frame) {
    for (int i = mostUrgent(frame.room()); i >= 0; i = mostUrgent(frame.room())) {
      Entry entry = entries[i];
      long ageNanos = entry.timeNanos == Timing.LONG_AGO ? 0 : nowNanos - entry.timeNanos;
      frame.add(entry.kind, entry.relays, entry.length, ageNanos).put(entry.body, 0, entry.length);
      remove(i);
    }
  }

  private int mostUrgent(int room) {
    int best = -1;
    long highest = 0;
    for (int i = 0; i < size; i++) {
      Entry entry = entries[i];
      long urgency = entry.kind.weight * (nowNanos - entry.waitingSinceNanos + HEAD_START_NANOS);
      if (entry.length <= room && urgency > highest) {
        highest = urgency;
        best = i;
      }
    }
    return best;
  }

  private int find(Kind kind, int origin, long subject) {
    for (int i = 0; i < size; i++) {
      if (entries[i].subject == subject && entries[i].origin == origin && entries[i].kind == kind) {
        return i;
      }
    }
    return size;
  }

  /** Drops the oldest measurement or, failing that, the oldest message that matters less. */
  private boolean makeRoomFor(Kind kind) {
    counts.add(RadioCount.DROPPED);
    int victim = -1;
    for (int i = size - 1; i >= 0; i--) {
      Kind held = entries[i].kind;
      if (held == Kind.RANGE || (held.weight < kind.weight && victim < 0)) {
        victim = i;
      }
    }
    if (victim >= 0) {
      remove(victim);
    }
    return victim >= 0;
  }

  /** Keeps the order of posting, which breaks ties. */
  private void remove(int slot) {
    Entry freed = entries[slot];
    System.arraycopy(entries, slot + 1, entries, slot, --size - slot);
    entries[size] = freed;
  }
}
