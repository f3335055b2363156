package dev.fieldfix.estimate.cooperative.joint;

import java.util.ArrayList;
import java.util.List;

/**
 * The recent events in order of time, with copies of the tracks to replay them from.
 *
 * <p>A rewind costs as much as the events that it replays, so rewinds are rationed. Until its
 * rewind, a late event is applied where it arrived, which is a close approximation.
 */
final class History {
  private static final int CHECKPOINTS = 4;
  private static final long LEAST_SPACING_NANOS = 100_000_000;

  /** Bounds the memory where a log's clock hardly moves. */
  private static final int MOST_EVENTS = 200_000;

  /** Each event earns this many replays over the square of the nodes, which its cost grows with. */
  private static final double REPLAY_EFFORT = 1000;

  private static final double LEAST_REPLAYS = 3;

  /** The tracks after every event before a time, and the events from then to the next stretch. */
  private static final class Stretch {
    final long fromNanos;
    final List<Event> events = new ArrayList<>();
    Tracks before;

    Stretch(long fromNanos, Tracks before) {
      this.fromNanos = fromNanos;
      this.before = before;
    }
  }

  private final long maxLateNanos;
  private final List<Stretch> stretches = new ArrayList<>();
  private Tracks tracks;
  private long newestNanos = Long.MIN_VALUE;
  private boolean newestWasAsked;

  /** The first stretch with an event that was applied out of order, or -1. */
  private int disordered = -1;

  private double replaysEarned;

  History(Tracks tracks, long maxLateNanos) {
    this.tracks = tracks;
    this.maxLateNanos = maxLateNanos;
  }

  /** Returns the tracks after any rewind that is due. */
  Tracks settled() {
    if (disordered >= 0) {
      rewind();
    }
    return tracks;
  }

  /** Returns the tracks at a time, which is not before the last one asked for. */
  Tracks at(long timeNanos) {
    if (disordered >= 0 && replaysEarned >= eventsFrom(disordered)) {
      rewind();
    }
    if (timeNanos > newestNanos || !newestWasAsked) {
      add(new Event.Asked(Math.max(timeNanos, newestNanos)));
      newestWasAsked = true;
    }
    return tracks;
  }

  boolean isLate(long timeNanos) {
    return timeNanos < newestNanos;
  }

  /** Takes an event, or returns false if it is too old. */
  boolean add(Event event) {
    long timeNanos = event.timeNanos();
    if (stretches.isEmpty()) {
      stretches.add(new Stretch(timeNanos - maxLateNanos, new Tracks(tracks)));
    } else if (timeNanos < newestNanos - maxLateNanos || timeNanos < stretches.get(0).fromNanos) {
      return false;
    }
    if (timeNanos > newestNanos) {
      advanceTo(timeNanos);
    }
    int at = stretches.size() - 1;
    while (stretches.get(at).fromNanos > timeNanos) {
      at--;
    }
    tracks.apply(event);
    insert(event, stretches.get(at).events);
    if (isLate(timeNanos) || newestWasAsked) {
      disordered = disordered < 0 ? at : Math.min(disordered, at);
    }
    double nodes = Math.max(1, tracks.nodes());
    replaysEarned =
        Math.min(
            MOST_EVENTS, replaysEarned + Math.max(LEAST_REPLAYS, REPLAY_EFFORT / (nodes * nodes)));
    if (eventsFrom(0) > MOST_EVENTS) {
      settled();
      stretches.clear();
      stretches.add(new Stretch(newestNanos, new Tracks(tracks)));
    }
    return true;
  }

  private static void insert(Event event, List<Event> events) {
    int at = events.size();
    while (at > 0 && events.get(at - 1).timeNanos() > event.timeNanos()) {
      at--;
    }
    events.add(at, event);
  }

  private void advanceTo(long timeNanos) {
    while (stretches.size() > 1 && stretches.get(1).fromNanos <= timeNanos - maxLateNanos) {
      if (disordered == 0) {
        rewind();
      }
      stretches.remove(0);
      disordered = Math.max(-1, disordered - 1);
    }
    long spacing = Math.max(LEAST_SPACING_NANOS, maxLateNanos / CHECKPOINTS);
    if (timeNanos - stretches.get(stretches.size() - 1).fromNanos >= spacing) {
      stretches.add(new Stretch(timeNanos, new Tracks(tracks)));
    }
    newestNanos = timeNanos;
    newestWasAsked = false;
  }

  private int eventsFrom(int first) {
    int events = 0;
    for (int i = first; i < stretches.size(); i++) {
      events += stretches.get(i).events.size();
    }
    return events;
  }

  private void rewind() {
    replaysEarned = Math.max(0, replaysEarned - eventsFrom(disordered));
    tracks = new Tracks(stretches.get(disordered).before);
    for (int i = disordered; i < stretches.size(); i++) {
      if (i > disordered) {
        stretches.get(i).before = new Tracks(tracks);
      }
      stretches.get(i).events.forEach(tracks::apply);
    }
    disordered = -1;
  }
}
