package dev.fieldfix.radio;

/** What is known of one neighbour's present session. */
final class Peer {
  /** Serials further apart than this belong to different sessions. */
  private static final long SESSION_SPAN = 1L << 24;

  int key;
  long heardNanos = Timing.LONG_AGO;

  /** How many challenges had gone out when its session was proved. */
  long provedAtChallenge;

  /** Whether it has asked this node to relay its reports. */
  boolean isChild;

  /** Whether its latest frame was the one that proved the session. */
  boolean isNew;

  private long newestSerial;

  /** Bit n is set if the frame n before the newest was taken, or came before the proof. */
  private long taken;

  private long displacedSerial;
  private int comebacks;

  /** Hands the slot to another id. */
  void assign(int newKey, long serial) {
    key = newKey;
    newestSerial = serial;
    displacedSerial = ~serial;
    comebacks = 0;
    isChild = false;
  }

  /** Starts to trust the session of a frame that answered a challenge, from that frame on. */
  void prove(long serial, long challenges) {
    if (!isSameSession(serial)) {
      comebacks = isNear(serial, displacedSerial) ? comebacks + 1 : 0;
      displacedSerial = newestSerial;
      isChild = false;
    }
    newestSerial = serial;
    taken = -1L;
    provedAtChallenge = challenges;
  }

  /** A restarted node's old session never answers again, so sessions that take turns are twins. */
  boolean hasTwin() {
    return comebacks >= 2;
  }

  boolean isSameSession(long serial) {
    return isNear(serial, newestSerial);
  }

  /** Marks a frame of its session as taken, and returns whether it was new. */
  boolean take(long serial) {
    long ahead = Frame.ahead(serial, newestSerial);
    if (ahead > 0) {
      taken = (ahead < Long.SIZE ? taken << ahead : 0) | 1;
      newestSerial = serial;
      return true;
    }
    if (-ahead >= Long.SIZE || (taken >>> -ahead & 1) != 0) {
      return false;
    }
    taken |= 1L << -ahead;
    return true;
  }

  /** Returns how many of its last 64 frames were lost. */
  int missed() {
    return Long.bitCount(~taken);
  }

  private static boolean isNear(long serial, long other) {
    return Math.abs(Frame.ahead(serial, other)) < SESSION_SPAN;
  }
}
