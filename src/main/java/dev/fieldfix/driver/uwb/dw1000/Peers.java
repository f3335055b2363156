package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.model.Names;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes in reach, and whose turn it is. Live peers take turns and cannot be pushed out; the
 * rest, merely heard or named as anchors, share the remaining slots and a fifth of the turns.
 */
final class Peers {
  static final int CAPACITY = 64;

  private static final int TURNS_PER_PROBE = 5;
  private static final long HEARD_LATELY_NANOS = 3_000_000_000L;
  private static final long RETRY_HEARD_NANOS = 300_000_000L;
  private static final long RETRY_SILENT_NANOS = 5_000_000_000L;

  private final Peer[] slots = new Peer[CAPACITY];
  private final int[] anchors;
  private int size;
  private int nextAnchor;
  private int turnsSinceProbe;

  Peers(int self, List<Integer> anchorKeys) {
    Arrays.setAll(slots, i -> new Peer());
    anchors = anchorKeys.stream().mapToInt(key -> key).filter(key -> key != self).toArray();
    Arrays.sort(anchors);
  }

  /** Returns the peer with a key, making room for it if need be, or null if all are live. */
  @Nullable Peer admit(int key, long nowNanos) {
    Peer peer = find(key);
    if (peer == null) {
      peer = size < CAPACITY ? slots[size++] : leastWanted(nowNanos);
      if (peer != null) {
        peer.reuseFor(key);
      }
    }
    return peer;
  }

  /** Returns whom to poll now, if anyone. A slow peer is left {@code patienceNanos} to finish. */
  @Nullable Peer next(long nowNanos, long patienceNanos) {
    Peer live = null;
    Peer doubtful = null;
    for (int i = 0; i < size; i++) {
      Peer peer = slots[i];
      if (peer.started.awaited != null && nowNanos - peer.started.beganNanos < patienceNanos) {
        continue;
      }
      if (peer.isLive(nowNanos)) {
        live = longerWaiting(live, peer);
      } else if (isWorthAnotherTry(peer, nowNanos)) {
        doubtful = likelierReal(doubtful, peer);
      }
    }
    if (live != null && ++turnsSinceProbe < TURNS_PER_PROBE) {
      return live;
    }
    turnsSinceProbe = 0;
    Peer probe = doubtful != null ? doubtful : untriedAnchor(nowNanos);
    return probe != null ? probe : live;
  }

  int countLive(long nowNanos) {
    int live = 0;
    for (int i = 0; i < size; i++) {
      live += slots[i].isLive(nowNanos) ? 1 : 0;
    }
    return live;
  }

  void abandonExchanges() {
    for (int i = 0; i < size; i++) {
      slots[i].abandonExchanges();
    }
  }

  /** Returns the ids of the live peers. Allocates. */
  List<String> liveIds(Names names, long nowNanos) {
    return Arrays.stream(slots, 0, size)
        .filter(peer -> peer.isLive(nowNanos))
        .map(peer -> names.name(peer.key))
        .sorted()
        .toList();
  }

  private boolean isWorthAnotherTry(Peer peer, long nowNanos) {
    long waitedNanos = nowNanos - peer.turnNanos;
    if (nowNanos - peer.heardNanos < HEARD_LATELY_NANOS) {
      return waitedNanos >= RETRY_HEARD_NANOS;
    }
    return waitedNanos >= RETRY_SILENT_NANOS && Arrays.binarySearch(anchors, peer.key) >= 0;
  }

  private @Nullable Peer untriedAnchor(long nowNanos) {
    for (int tries = 0; tries < anchors.length; tries++) {
      nextAnchor = (nextAnchor + 1) % anchors.length;
      if (find(anchors[nextAnchor]) == null) {
        return admit(anchors[nextAnchor], nowNanos);
      }
    }
    return null;
  }

  private @Nullable Peer find(int key) {
    for (int i = 0; i < size; i++) {
      if (slots[i].key == key) {
        return slots[i];
      }
    }
    return null;
  }

  private @Nullable Peer leastWanted(long nowNanos) {
    Peer oldest = null;
    for (Peer peer : slots) {
      if (!peer.isLive(nowNanos) && (oldest == null || lastUsed(peer) < lastUsed(oldest))) {
        oldest = peer;
      }
    }
    return oldest;
  }

  private static long lastUsed(Peer peer) {
    return Math.max(peer.heardNanos, peer.turnNanos);
  }

  /** A real neighbour keeps talking, while a flood of recorded ids is spread thin. */
  private static Peer likelierReal(@Nullable Peer best, Peer other) {
    if (best == null || best.framesHeard == other.framesHeard) {
      return longerWaiting(best, other);
    }
    return other.framesHeard > best.framesHeard ? other : best;
  }

  private static Peer longerWaiting(@Nullable Peer best, Peer other) {
    return best == null || other.turnNanos < best.turnNanos ? other : best;
  }
}
