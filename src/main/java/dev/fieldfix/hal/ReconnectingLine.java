package dev.fieldfix.hal;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A serial line that outlives its port. A lost port is closed and tried again after 0.1 s, then at
 * doubling intervals of up to 2 s. Meanwhile reads and writes return 0.
 */
public final class ReconnectingLine implements SerialLine {
  private static final long FIRST_WAIT_NANOS = 100_000_000;
  private static final long LONGEST_WAIT_NANOS = 2_000_000_000;

  private final String name;
  private final Opener opener;
  private final Consumer<String> warnings;
  private @Nullable SerialLine line;
  private String problem = "";
  private boolean fresh = true;
  private boolean closed;
  private long nowNanos;
  private long retryAtNanos;
  private long waitNanos = FIRST_WAIT_NANOS;
  private int losses;

  /**
   * Opens the port, so that a mistake in its name shows at once.
   *
   * @param warnings takes a line when the port is lost, and whenever the reason changes
   * @throws DeviceException if this first attempt fails
   */
  public ReconnectingLine(String name, Opener opener, Consumer<String> warnings) {
    this.name = name;
    this.opener = opener;
    this.warnings = warnings;
    line = opener.open();
  }

  /**
   * Reopens the port if that is due. Call it before each round of reads and writes.
   *
   * @return true once for each connection, the first included: the device needs setting up
   */
  public boolean poll(long nowNanos) {
    this.nowNanos = nowNanos;
    if (line == null && !closed && nowNanos - retryAtNanos >= 0) {
      try {
        line = opener.open();
        fresh = true;
      } catch (DeviceException e) {
        backOff(Objects.requireNonNullElse(e.getMessage(), name + " does not open"));
      }
    }
    boolean connected = fresh && line != null;
    fresh = false;
    return connected;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    if (line == null) {
      return 0;
    }
    int count = line.read(into, offset, length);
    if (count > 0) {
      // Only data proves a port: one that opens and fails at once must still back off.
      waitNanos = FIRST_WAIT_NANOS;
      problem = "";
    } else if (count < 0) {
      line.close();
      line = null;
      losses++;
      backOff(name + " is gone and will be reopened when it returns; check its cable and power");
    }
    return Math.max(count, 0);
  }

  @Override
  public int write(byte[] bytes, int offset, int length) {
    return line == null ? 0 : line.write(bytes, offset, length);
  }

  /** Closes the port for the next {@link #poll} to open again, as a change of speed needs. */
  public void reopen() {
    if (line != null) {
      line.close();
      line = null;
      retryAtNanos = nowNanos;
    }
  }

  public boolean isOpen() {
    return line != null;
  }

  /** Returns why the port is not open, with the remedy, or "" while it is. */
  public String problem() {
    return line == null ? problem : "";
  }

  /** Returns how often the port has been lost. */
  public int losses() {
    return losses;
  }

  @Override
  public void close() {
    closed = true;
    if (line != null) {
      line.close();
      line = null;
    }
  }

  private void backOff(String reason) {
    retryAtNanos = nowNanos + waitNanos;
    waitNanos = Math.min(2 * waitNanos, LONGEST_WAIT_NANOS);
    if (!reason.equals(problem)) {
      problem = reason;
      warnings.accept(reason);
    }
  }
}
