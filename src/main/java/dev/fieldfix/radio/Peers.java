package dev.fieldfix.radio;

import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;

/** The neighbour table. Only a peer that has long been silent gives up its place. */
final class Peers {
  /** Bounds the work that a frame from a stranger causes. */
  private static final int SLOTS_SEARCHED = 16;

  private final Int2IntHashMap slots;
  private final Peer[] peers;
  private final long lapseNanos;
  private int hand;

  Peers(int capacity, long lapseNanos) {
    slots = new Int2IntHashMap(2 * capacity + 2, 0.65f, -1);
    peers = new Peer[capacity];
    for (int i = 0; i < capacity; i++) {
      peers[i] = new Peer();
    }
    this.lapseNanos = lapseNanos;
  }

  @Nullable Peer find(int key) {
    int slot = slots.get(key);
    return slot < 0 ? null : peers[slot];
  }

  /** Looks for a free place, and returns whether {@link #add} now has one. */
  boolean hasRoom(long nowNanos) {
    for (int i = 0; i < SLOTS_SEARCHED; i++) {
      if (hasLapsed(peers[hand], nowNanos)) {
        return true;
      }
      hand = (hand + 1) % peers.length;
    }
    return false;
  }

  Peer add(int key, long serial) {
    Peer peer = peers[hand];
    if (peer.heardNanos != Timing.LONG_AGO) {
      slots.remove(peer.key);
    }
    slots.put(key, hand);
    peer.assign(key, serial);
    return peer;
  }

  boolean hasLapsed(Peer peer, long nowNanos) {
    return nowNanos - peer.heardNanos > lapseNanos;
  }

  int live(long nowNanos) {
    int live = 0;
    for (Peer peer : peers) {
      live += hasLapsed(peer, nowNanos) ? 0 : 1;
    }
    return live;
  }
}
