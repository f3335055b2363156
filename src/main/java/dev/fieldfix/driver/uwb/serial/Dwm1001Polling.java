package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.hal.SerialLine;

/** Polls a DWM1001's binary API: its status often, and its location whenever that is new. */
final class Dwm1001Polling implements Dialogue {
  private static final byte[] GET_STATUS = {0x32, 0x00};
  private static final byte[] GET_LOCATION = {0x0C, 0x00};

  /** The first return ends the line that earlier requests have typed into a shell. */
  private static final byte[] LEAVE_SHELL = Dialogue.ascii("\rquit\r");

  private static final long POLL_NANOS = 25 * MILLISECOND;

  private final Dwm1001Replies parser;
  private long askedNanos;
  private long answeredNanos;
  private long replies;
  private long statuses;
  private boolean askedStatus;

  Dwm1001Polling(Dwm1001Replies parser) {
    this.parser = parser;
  }

  @Override
  public void begin(long nowNanos) {
    askedNanos = nowNanos - POLL_NANOS;
    answeredNanos = nowNanos;
    askedStatus = false;
  }

  @Override
  public void poll(long nowNanos, SerialLine line) {
    if (parser.replies() != replies) {
      replies = parser.replies();
      answeredNanos = nowNanos;
    }
    boolean fetch = askedStatus && parser.hasNewLocation();
    if (!fetch && nowNanos - askedNanos < POLL_NANOS) {
      return;
    }
    askedNanos = nowNanos;
    if (nowNanos - answeredNanos > SECOND) {
      answeredNanos = nowNanos;
      askedStatus = false;
      Dialogue.send(line, LEAVE_SHELL);
      return;
    }
    // Firmware that gives no status is asked for its location, and the repeats are dropped.
    askedStatus = !(fetch || (askedStatus && parser.statuses() == statuses));
    statuses = parser.statuses();
    Dialogue.send(line, askedStatus ? GET_STATUS : GET_LOCATION);
  }

  @Override
  public boolean hasAnswered() {
    return replies > 0;
  }

  @Override
  public String state() {
    return replies == 0
        ? ""
        : "the DWM1001 answers, but has no new ranges; check that it is a tag, in range of anchors";
  }
}
