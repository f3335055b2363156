package dev.fieldfix.driver.uwb.dw1000;

/** One life of a sender, from its start to its end, known by the newest nonce heard from it. */
final class Run {
  /** More frames than a node can send in decades, and a tiny part of the range of a nonce. */
  private static final long SPAN = 1L << 40;

  private boolean known;
  private long newest;

  boolean includes(long nonce) {
    return known && nonce - newest > -SPAN && nonce - newest < SPAN;
  }

  /** Returns whether this run has already been heard at or past a nonce. */
  boolean hasPassed(long nonce) {
    return includes(nonce) && nonce - newest <= 0;
  }

  void moveTo(long nonce) {
    known = true;
    newest = nonce;
  }

  void setTo(Run other) {
    known = other.known;
    newest = other.newest;
  }

  void forget() {
    known = false;
  }
}
