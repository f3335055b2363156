package dev.fieldfix.driver.uwb.dw1000;

import java.util.Arrays;
import java.util.stream.Collectors;

/** What a driver has counted since it was made. */
final class Tally {
  private final long[] counts = new long[Event.values().length];
  private final long[] countsAtRange = new long[counts.length];

  enum Event {
    RANGE("ranges"),
    UNANSWERED("polls unanswered"),
    LATE("exchanges too slow"),
    IMPOSSIBLE("impossible ranges"),
    CLOCKS_DISAGREE("exchanges whose clocks disagree"),
    SHARED_ID("ranges to a shared id"),
    DAMAGED("damaged frames"),
    FOREIGN("frames of other systems"),
    FORGED("frames with a wrong tag"),
    REPLAYED("repeated frames"),
    UNEXPECTED("frames of no current exchange"),
    CROWDED("frames beyond the peer table"),
    SEND_FAILED("sends unfinished"),
    PLL_SLIP("losses of clock lock"),
    RECEIVER_RESTART("receiver restarts in silence"),
    CHIP_RESTART("chip restarts in silence"),
    BROWN_OUT("falls to defaults"),
    BUS_FAULT("bus faults");

    private final String label;

    Event(String label) {
      this.label = label;
    }
  }

  void add(Event event) {
    counts[event.ordinal()]++;
    if (event == Event.RANGE) {
      System.arraycopy(counts, 0, countsAtRange, 0, counts.length);
    }
  }

  /** Returns whether something has happened since the last range. */
  boolean hasLately(Event event) {
    return counts[event.ordinal()] > countsAtRange[event.ordinal()];
  }

  long of(Event event) {
    return counts[event.ordinal()];
  }

  @Override
  public String toString() {
    return Arrays.stream(Event.values())
        .filter(event -> event == Event.RANGE || of(event) > 0)
        .map(event -> of(event) + " " + event.label)
        .collect(Collectors.joining(", "));
  }
}
