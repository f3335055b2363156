package dev.fieldfix.estimate.range;

import dev.fieldfix.model.Site;

/** The few anchors of a site that have a slot in the filter, and the rhythm of their ranges. */
final class ActiveAnchors {
  /** An anchor is fresh until it has missed this many of its turns. */
  private static final double TURNS = 3.5;

  private static final double LEAST_FRESH_SECONDS = 1;
  private static final double MOST_FRESH_SECONDS = 120;
  private static final double FIRST_TURN_SECONDS = 1;

  private final Site site;
  private final Region region;
  private final AnchorRecord[] records;
  private int size;
  private double turnSeconds = Double.NaN;
  private long freshNanos = (long) (1e9 * TURNS * FIRST_TURN_SECONDS);

  ActiveAnchors(int capacity, Site site, Region region) {
    this.site = site;
    this.region = region;
    records = new AnchorRecord[capacity];
    for (int slot = 0; slot < capacity; slot++) {
      records[slot] = new AnchorRecord();
    }
  }

  void setTo(ActiveAnchors other) {
    size = other.size;
    turnSeconds = other.turnSeconds;
    freshNanos = other.freshNanos;
    for (int slot = 0; slot < size; slot++) {
      records[slot].setTo(other.records[slot]);
    }
  }

  int size() {
    return size;
  }

  AnchorRecord get(int slot) {
    return records[slot];
  }

  int key(int slot) {
    return site.key(records[slot].anchor);
  }

  /** Writes where the anchor with an index in the site is. */
  Point position(int anchor, Point into) {
    return into.set(site.x(anchor), site.y(anchor), region.hasHeight ? site.z(anchor) : 0);
  }

  /** Returns an anchor's slot, or {@link RangeFilter#NO_SLOT}. */
  int find(int anchor) {
    for (int slot = 0; slot < size; slot++) {
      if (records[slot].anchor == anchor) {
        return slot;
      }
    }
    return RangeFilter.NO_SLOT;
  }

  /**
   * Finds a slot for an anchor: an empty one, else that of the longest silent, else that of one
   * much farther away. Returns {@link RangeFilter#NO_SLOT} if all are better used.
   */
  int admit(int anchor, double metres, long nowNanos) {
    int slot = size;
    if (size < records.length) {
      size++;
    } else {
      int stalest = 0;
      int farthest = 0;
      for (int i = 1; i < size; i++) {
        stalest = records[i].heardNanos < records[stalest].heardNanos ? i : stalest;
        farthest = records[i].metres > records[farthest].metres ? i : farthest;
      }
      slot = isFresh(stalest, nowNanos) ? farthest : stalest;
      if (isFresh(slot, nowNanos) && metres > 0.7 * records[slot].metres) {
        return RangeFilter.NO_SLOT;
      }
    }
    records[slot].assign(anchor);
    return slot;
  }

  /** Notes a range. {@code claimedSigma} may be NaN. */
  void hear(int slot, long nowNanos, double metres, double claimedSigma) {
    AnchorRecord record = records[slot];
    double seconds = 1e-9 * (nowNanos - record.heardNanos);
    if (record.heard > 0 && seconds > 0) {
      // An outage is not a rhythm, so one long wait moves the mean little.
      turnSeconds =
          Double.isNaN(turnSeconds)
              ? seconds
              : turnSeconds + 0.05 * (Math.min(seconds, 5 * turnSeconds + 0.5) - turnSeconds);
      freshNanos =
          (long)
              (1e9
                  * Math.max(
                      LEAST_FRESH_SECONDS, Math.min(MOST_FRESH_SECONDS, TURNS * turnSeconds)));
    }
    record.heard++;
    record.heardNanos = nowNanos;
    record.metres = metres;
    record.claimedVariance = claimedSigma > 0 ? claimedSigma * claimedSigma : 0;
  }

  /** Returns the usual time between two ranges of one anchor. */
  double turnSeconds() {
    return Double.isNaN(turnSeconds) ? FIRST_TURN_SECONDS : turnSeconds;
  }

  /** Returns how long a range counts as recent. */
  long freshNanos() {
    return freshNanos;
  }

  boolean isFresh(int slot, long nowNanos) {
    return nowNanos - records[slot].heardNanos <= freshNanos;
  }

  /** Returns how many anchors are feeding the filter. */
  int supporting(long nowNanos) {
    int count = 0;
    for (int slot = 0; slot < size; slot++) {
      count +=
          isFresh(slot, nowNanos) && !records[slot].trust.leftOut && records[slot].refused < 2
              ? 1
              : 0;
    }
    return count;
  }
}
