package dev.fieldfix.radio;

import dev.fieldfix.model.SplitMix;
import java.nio.ByteBuffer;

/**
 * Challenges and their answers. A frame that repeats a nonce was made after that nonce, so it is no
 * recording. One challenge serves any number of peers, and nothing is kept about a sender before it
 * has answered.
 */
final class Handshake {
  private static final int OPEN_NONCES = 16;

  /** With more strangers than this, a challenge goes to everyone. */
  private static final int MOST_NAMED = 4;

  private static final int LARGEST_CHALLENGE = Long.BYTES + MOST_NAMED * Integer.BYTES;
  private static final int ANSWERS_PER_MESSAGE = 31;

  private final int self;
  private final Timing timing;
  private final SplitMix dice;
  private final long[] nonces = new long[OPEN_NONCES];
  private final long[] issuedNanos = new long[OPEN_NONCES];
  private final int[] strangers = new int[MOST_NAMED];
  private final long[] owed;
  private final Recent answered;
  private int strangerCount = MOST_NAMED + 1;
  private int owedCount;
  private long challenges;
  private long challengedNanos = Timing.LONG_AGO;
  private long retryNanos;

  Handshake(int self, int peers, Timing timing, SplitMix dice) {
    this.self = self;
    this.timing = timing;
    this.dice = dice;
    owed = new long[Math.max(64, peers)];
    answered = new Recent(2 * owed.length);
    retryNanos = timing.firstRetry;
  }

  /** Returns how many challenges have gone out. */
  long challenges() {
    return challenges;
  }

  /** Has the next challenge go to this sender too. */
  void doubt(int sender) {
    for (int i = 0; i < Math.min(strangerCount, MOST_NAMED); i++) {
      if (strangers[i] == sender) {
        return;
      }
    }
    if (strangerCount < MOST_NAMED) {
      strangers[strangerCount] = sender;
    }
    strangerCount = Math.min(strangerCount, MOST_NAMED) + 1;
  }

  /** Notes that a sender has answered, so challenges are worth their air time. */
  void believe(int sender) {
    retryNanos = timing.firstRetry;
    for (int i = 0; i < strangerCount && strangerCount <= MOST_NAMED; i++) {
      if (strangers[i] == sender) {
        strangers[i] = strangers[--strangerCount];
      }
    }
  }

  /** Notes the frame's challenge, if it has one for this node. */
  void hearChallenge(Frame frame) {
    ByteBuffer body = frame.bytes;
    for (frame.rewind(); frame.nextMessage(); ) {
      if (frame.kind == Kind.CHALLENGE && body.remaining() >= Long.BYTES) {
        long nonce = body.getLong();
        boolean forUs = !body.hasRemaining();
        while (body.remaining() >= Integer.BYTES) {
          forUs |= body.getInt() == self;
        }
        if (forUs && answered.add(nonce)) {
          owed[owedCount < owed.length ? owedCount++ : (int) dice.upTo(owedCount - 1)] = nonce;
        }
      }
    }
  }

  /** Returns whether the frame answers an open challenge, other than the first {@code skipped}. */
  boolean isAnswered(Frame frame, long skipped, long nowNanos) {
    for (frame.rewind(); frame.nextMessage(); ) {
      while (frame.kind == Kind.ANSWER && frame.bytes.remaining() >= Long.BYTES) {
        long nonce = frame.bytes.getLong();
        for (long n = Math.max(skipped, challenges - OPEN_NONCES); n < challenges; n++) {
          int slot = (int) (n % OPEN_NONCES);
          if (nonces[slot] == nonce && nowNanos - issuedNanos[slot] <= timing.nonceLife) {
            return true;
          }
        }
      }
    }
    return false;
  }

  boolean hasWork(long nowNanos) {
    return owedCount > 0 || isChallengeDue(nowNanos);
  }

  void fill(Frame frame, long nowNanos) {
    if (isChallengeDue(nowNanos) && frame.room() >= LARGEST_CHALLENGE) {
      challenge(frame, nowNanos);
    }
    while (owedCount > 0 && frame.room() >= Long.BYTES) {
      int count = Math.min(Math.min(owedCount, ANSWERS_PER_MESSAGE), frame.room() / Long.BYTES);
      ByteBuffer body = frame.add(Kind.ANSWER, 0, count * Long.BYTES, 0);
      for (int i = 0; i < count; i++) {
        body.putLong(owed[--owedCount]);
      }
    }
  }

  private boolean isChallengeDue(long nowNanos) {
    return strangerCount > 0 && nowNanos - challengedNanos >= retryNanos;
  }

  private void challenge(Frame frame, long nowNanos) {
    int slot = (int) (challenges++ % OPEN_NONCES);
    nonces[slot] = dice.next();
    issuedNanos[slot] = nowNanos;
    int named = strangerCount > MOST_NAMED ? 0 : strangerCount;
    ByteBuffer body = frame.add(Kind.CHALLENGE, 0, Long.BYTES + named * Integer.BYTES, 0);
    body.putLong(nonces[slot]);
    for (int i = 0; i < named; i++) {
      body.putInt(strangers[i]);
    }
    strangerCount = 0;
    boolean afterQuiet = nowNanos - challengedNanos > 2 * timing.slowestRetry;
    retryNanos = afterQuiet ? timing.firstRetry : Math.min(timing.slowestRetry, retryNanos * 3 / 2);
    challengedNanos = nowNanos;
  }
}
