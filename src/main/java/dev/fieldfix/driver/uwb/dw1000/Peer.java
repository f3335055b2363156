package dev.fieldfix.driver.uwb.dw1000;

/** What is known of another node. A slot of {@link Peers}, reused. */
final class Peer {
  /** Long enough ago for any purpose, and safe to subtract from any time. */
  static final long LONG_AGO = Long.MIN_VALUE / 4;

  private static final int MISSES_UNTIL_DOUBTED = 6;
  private static final long TRUSTED_FOR_NANOS = 30_000_000_000L;
  private static final long SHARED_FOR_NANOS = 10_000_000_000L;

  /** The exchange that we started. */
  final Exchange started = new Exchange();

  private final Exchange answered = new Exchange();

  /** Answers a run that is not proven, so that an old poll cannot disturb a real exchange. */
  private final Exchange challenged = new Exchange();

  private final Run proven = new Run();
  private final Run retired = new Run();
  private final Run unproven = new Run();

  int key;

  /** Our polls since it last answered one. */
  int misses;

  long heardNanos;

  /** Its frames since we last polled it. */
  long framesHeard;

  /** When it was last polled or ranged. */
  long turnNanos;

  private long provenNanos;
  private long sharedNanos;

  void reuseFor(int newKey) {
    key = newKey;
    misses = 0;
    framesHeard = 0;
    heardNanos = turnNanos = provenNanos = sharedNanos = LONG_AGO;
    proven.forget();
    retired.forget();
    unproven.forget();
    abandonExchanges();
  }

  void abandonExchanges() {
    started.awaited = null;
    answered.awaited = null;
    challenged.awaited = null;
  }

  /** Notes a frame's nonce, and returns false if that or a later one has been heard. */
  boolean hear(long nonce, long nowNanos) {
    if (proven.hasPassed(nonce) || retired.hasPassed(nonce) || unproven.hasPassed(nonce)) {
      return false;
    }
    (proven.includes(nonce) ? proven : unproven).moveTo(nonce);
    heardNanos = nowNanos;
    framesHeard++;
    return true;
  }

  /**
   * Takes the nonce of a frame that echoed ours, and so comes from a live sender. A restart brings
   * a new run; a run that comes back after another means that two nodes share the id.
   */
  void prove(long nonce, long nowNanos) {
    if (!proven.includes(nonce)) {
      if (retired.includes(nonce)) {
        sharedNanos = nowNanos;
      }
      retired.setTo(proven);
      proven.moveTo(nonce);
      unproven.forget();
    }
    provenNanos = nowNanos;
    misses = 0;
  }

  void polled(long nowNanos) {
    misses++;
    framesHeard = 0;
    turnNanos = nowNanos;
    started.beganNanos = nowNanos;
  }

  /** Returns the exchange in which to answer a poll. */
  Exchange answering(long pollNonce) {
    return proven.includes(pollNonce) ? answered : challenged;
  }

  /** Returns the exchange that awaits a frame if there is one, and otherwise any. */
  Exchange exchangeFor(Frame frame) {
    if (started.awaits(frame)) {
      return started;
    }
    return answered.awaits(frame) ? answered : challenged;
  }

  /** Returns whether it has lately proven itself and still answers. */
  boolean isLive(long nowNanos) {
    return misses < MISSES_UNTIL_DOUBTED && nowNanos - provenNanos < TRUSTED_FOR_NANOS;
  }

  boolean isShared(long nowNanos) {
    return nowNanos - sharedNanos < SHARED_FOR_NANOS;
  }
}
