package dev.fieldfix.driver.outlet;

import dev.fieldfix.hal.ReconnectingLine;
import dev.fieldfix.hal.SerialLine;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Outlet;

/** Sends on a serial port. A full port refuses whole messages, and a lost one is reopened. */
public final class SerialOutlet implements Outlet {
  private static final int BUFFER_BYTES = 1024;
  private static final long WARN_EVERY_NANOS = 3_600_000_000_000L;

  private final String name;
  private final ReconnectingLine line;
  private final Log log;
  private final byte[] unsent = new byte[BUFFER_BYTES];
  private final byte[] reply = new byte[BUFFER_BYTES];
  private int start;
  private int end;
  private long nowNanos;
  private long nextWarningNanos = Long.MIN_VALUE;

  public SerialOutlet(String name, SerialLine.Opener port, Log log) {
    this.name = name;
    this.log = log;
    line = new ReconnectingLine(name, port, log::warning);
  }

  @Override
  public void poll(long nowNanos) {
    this.nowNanos = nowNanos;
    if (line.poll(nowNanos)) {
      start = end;
    }
    // Only a read shows that a port has gone.
    line.read(reply, 0, reply.length);
    flush();
  }

  @Override
  public boolean send(byte[] message, int length) {
    if (!line.isOpen()) {
      return false;
    }
    if (start < end) {
      if (nowNanos >= nextWarningNanos) {
        nextWarningNanos = nowNanos + WARN_EVERY_NANOS;
        log.warning(name + " is full, so positions are dropped; check its reader, or lower rate");
      }
      return false;
    }
    System.arraycopy(message, 0, unsent, 0, length);
    start = 0;
    end = length;
    flush();
    return true;
  }

  @Override
  public String describe() {
    return line.isOpen() ? name : line.problem();
  }

  @Override
  public void close() {
    line.close();
  }

  private void flush() {
    if (start < end) {
      start += line.write(unsent, start, end - start);
    }
  }
}
