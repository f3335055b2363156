package dev.fieldfix.model;

import org.agrona.collections.Int2IntHashMap;

/**
 * Numbers keys 0, 1, 2… in the order they are added, up to a fixed capacity, without allocating.
 */
final class KeyIndex {
  private final Int2IntHashMap slots;
  private final int[] keys;

  KeyIndex(int capacity) {
    slots = new Int2IntHashMap(2 * capacity + 2, 0.65f, -1);
    keys = new int[capacity];
  }

  /** Returns the key's slot, or -1. */
  int find(int key) {
    return slots.get(key);
  }

  /** Gives a new key the next slot and returns it, or -1 when full. */
  int add(int key) {
    int slot = slots.size();
    if (slot == keys.length) {
      return -1;
    }
    keys[slot] = key;
    slots.put(key, slot);
    return slot;
  }

  int key(int slot) {
    return keys[slot];
  }

  int size() {
    return slots.size();
  }
}
