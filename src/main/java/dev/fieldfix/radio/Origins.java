package dev.fieldfix.radio;

import org.agrona.collections.Int2IntHashMap;

/** Finds two nodes with one id that are too far apart for any neighbour to hear both. */
final class Origins {
  private static final int SESSION_SPAN = 1 << 16;

  /** Around a restart, relays may deliver the old session and the new out of order a few times. */
  private static final int TURNS = 6;

  private final Int2IntHashMap slots;
  private final int[] serials;
  private final int[] displaced;
  private final int[] turns;

  Origins(int capacity) {
    slots = new Int2IntHashMap(2 * capacity + 2, 0.65f, -1);
    serials = new int[capacity];
    displaced = new int[capacity];
    turns = new int[capacity];
  }

  /** Notes a report's serial. Returns true now and then while two sessions keep alternating. */
  boolean takesTurns(int origin, int serial) {
    int slot = slots.get(origin);
    if (slot < 0) {
      if (slots.size() == serials.length) {
        slots.clear();
      }
      slot = slots.size();
      slots.put(origin, slot);
      turns[slot] = 0;
    } else if (!isNear(serial, serials[slot])) {
      turns[slot] = isNear(serial, displaced[slot]) ? turns[slot] + 1 : 0;
      displaced[slot] = serials[slot];
    }
    serials[slot] = serial;
    if (turns[slot] < TURNS) {
      return false;
    }
    turns[slot] = 0;
    return true;
  }

  private static boolean isNear(int serial, int other) {
    int ahead = serial - other;
    return ahead > -SESSION_SPAN && ahead < SESSION_SPAN;
  }
}
