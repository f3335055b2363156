package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.hal.SerialLine;

/**
 * Finds out what is on a port. A module that talks is only listened to, at each of the two usual
 * speeds. A silent one is tried as a DWM1001, which never speaks first.
 */
final class Detection implements Dialogue {
  private static final long WINDOW_NANOS = 2500 * MILLISECOND;

  /** How long a port must be silent before anything is sent to it. */
  private static final long SILENCE_NANOS = 1100 * MILLISECOND;

  private final Parser parser;
  private final Dwm1001Shell shell;
  private final SpeedSwitch speed;
  private long windowEndsNanos;
  private long beganNanos;
  private boolean heard;

  /** Changes the port's speed. */
  @FunctionalInterface
  interface SpeedSwitch {
    /** Goes to the other speed if the line was {@code garbled}, and otherwise to the first. */
    void next(boolean garbled);
  }

  Detection(Parser parser, SpeedSwitch speed) {
    this.parser = parser;
    this.speed = speed;
    shell = new Dwm1001Shell(parser);
  }

  @Override
  public void begin(long nowNanos) {
    shell.begin(nowNanos);
    beganNanos = nowNanos;
    windowEndsNanos = nowNanos + WINDOW_NANOS;
    heard = false;
  }

  @Override
  public void hear(byte next) {
    heard = true;
    shell.hear(next);
  }

  @Override
  public void poll(long nowNanos, SerialLine line) {
    boolean unknown = parser.format() == SerialFormat.AUTO;
    boolean silent = !heard && nowNanos - beganNanos >= SILENCE_NANOS;
    if (unknown ? silent || shell.hasAnswered() : parser.format() == SerialFormat.DWM1001) {
      shell.poll(nowNanos, line);
    }
    if (unknown && !shell.hasAnswered() && nowNanos - windowEndsNanos >= 0) {
      speed.next(heard);
      windowEndsNanos = nowNanos + WINDOW_NANOS;
      heard = false;
    }
  }

  @Override
  public boolean hasAnswered() {
    return shell.hasAnswered();
  }

  @Override
  public String state() {
    return parser.format() == SerialFormat.AUTO && !shell.hasAnswered()
        ? "an idle DWM3001CDK or MaUWB is started only when its format is named"
        : shell.state();
  }
}
