package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.hal.SerialLine;

/**
 * Gets a DWM1001 streaming, whether it is found in binary mode, at its prompt or streaming already.
 *
 * <p>{@code lec} toggles, and a bare return repeats it, so every step listens before it sends. When
 * the state stays in doubt the module is reset, since a freshly opened shell streams nothing.
 */
final class Dwm1001Shell implements Dialogue {
  private static final byte[] RETURN = Dialogue.ascii("\r");
  private static final byte[] STREAM = Dialogue.ascii("lec\r");
  private static final byte[] RESET = Dialogue.ascii("reset\r");

  /** Four of the usual update periods. A slower stream is toggled off, and then on again. */
  private static final long FIRST_LISTEN_NANOS = 450 * MILLISECOND;

  private static final long LISTEN_NANOS = 1100 * MILLISECOND;
  private static final long RETURN_GAP_NANOS = 150 * MILLISECOND;
  private static final long LEAST_PATIENCE_NANOS = 3 * SECOND;

  /** Longer than the slowest update rate, of one a minute. */
  private static final long MOST_PATIENCE_NANOS = 96 * SECOND;

  private static final int RETURNS_IN_A_ROW = 8;

  private enum Step {
    LISTENING,
    KNOCKING,
    AT_PROMPT,
    ASKED,
    STREAMING
  }

  private final Parser parser;
  private final Text recent = new Text(64);
  private Step step = Step.LISTENING;
  private long dueNanos;
  private long sinceNanos;
  private long patienceNanos = LEAST_PATIENCE_NANOS;
  private long records;
  private int returns;
  private boolean sawPrompt;
  private boolean sawBanner;
  private boolean sawRefusal;
  private boolean hasAnswered;

  Dwm1001Shell(Parser parser) {
    this.parser = parser;
  }

  @Override
  public boolean hasAnswered() {
    return hasAnswered;
  }

  @Override
  public void begin(long nowNanos) {
    hasAnswered = false;
    sawRefusal = false;
    patienceNanos = LEAST_PATIENCE_NANOS;
    records = parser.records();
    enter(Step.LISTENING, nowNanos, FIRST_LISTEN_NANOS);
  }

  @Override
  public void hear(byte next) {
    recent.append(next);
    sawPrompt |= recent.endsWith("dwm> ") || recent.endsWith("leaps> ");
    sawBanner |= recent.endsWith("Real Time Location System");
    sawRefusal |= recent.endsWith("@\1\1");
    hasAnswered |= sawPrompt || sawRefusal || recent.endsWith("POS,");
  }

  @Override
  public void poll(long nowNanos, SerialLine line) {
    if (parser.records() != records) {
      records = parser.records();
      // A slow update rate must not pass for silence.
      patienceNanos = bounded(3 * (nowNanos - sinceNanos));
      enter(Step.STREAMING, nowNanos, patienceNanos);
    } else if (step == Step.KNOCKING && sawPrompt) {
      sawRefusal = false;
      // In a shell that was open already, the return may have switched a stream on.
      enter(Step.AT_PROMPT, nowNanos, sawBanner ? RETURN_GAP_NANOS : LISTEN_NANOS);
    } else if (nowNanos - dueNanos >= 0) {
      act(nowNanos, line);
    }
  }

  private void act(long nowNanos, SerialLine line) {
    switch (step) {
      case LISTENING, STREAMING -> {
        sawPrompt = false;
        sawBanner = false;
        returns = 0;
        enter(Step.KNOCKING, nowNanos, 0);
      }
      case KNOCKING -> {
        Dialogue.send(line, RETURN);
        dueNanos = nowNanos + (++returns % RETURNS_IN_A_ROW == 0 ? 2 * SECOND : RETURN_GAP_NANOS);
      }
      case AT_PROMPT -> {
        Dialogue.send(line, STREAM);
        enter(Step.ASKED, nowNanos, patienceNanos);
      }
      case ASKED -> {
        Dialogue.send(line, RESET);
        patienceNanos = bounded(2 * patienceNanos);
        enter(Step.LISTENING, nowNanos, LISTEN_NANOS);
      }
    }
  }

  @Override
  public String state() {
    if (step == Step.KNOCKING && sawRefusal) {
      return "the DWM1001 stays in its binary mode (it answers 40 01 01) and its shell does not"
          + " open; power it off and on, or use the format dwm1001-tlv";
    }
    return hasAnswered
        ? "the DWM1001's shell is open, but it reports no ranges; check that it is a tag, in range"
            + " of anchors with the same network id, one of them an initiator"
        : "";
  }

  private void enter(Step next, long nowNanos, long waitNanos) {
    step = next;
    sinceNanos = nowNanos;
    dueNanos = nowNanos + waitNanos;
  }

  private static long bounded(long patienceNanos) {
    return Math.max(LEAST_PATIENCE_NANOS, Math.min(patienceNanos, MOST_PATIENCE_NANOS));
  }
}
