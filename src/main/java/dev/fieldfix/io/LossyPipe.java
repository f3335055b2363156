package dev.fieldfix.io;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.locks.LockSupport;

/**
 * A stream that never waits for its reader. A thread of its own passes the bytes on; a write that
 * finds no room is dropped whole, and counted. Any thread may write, and nothing allocates.
 */
public final class LossyPipe extends OutputStream {
  private static final long CLOSE_WAIT_MILLIS = 1000;

  private final PrintStream target;
  private final byte[] ring;
  private final Thread thread;
  private volatile long written;
  private volatile long passed;
  private volatile boolean closed;
  private volatile boolean broken;
  private long dropped;

  private LossyPipe(PrintStream target, int capacityBytes) {
    this.target = target;
    ring = new byte[capacityBytes];
    thread = new Thread(this::pass, "output");
    thread.setDaemon(true);
  }

  public static LossyPipe to(PrintStream target, int capacityBytes) {
    var pipe = new LossyPipe(target, capacityBytes);
    pipe.thread.start();
    return pipe;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    long end = written;
    if (length > ring.length - (end - passed)) {
      dropped++;
      return;
    }
    int at = (int) (end % ring.length);
    int first = Math.min(length, ring.length - at);
    System.arraycopy(bytes, offset, ring, at, first);
    System.arraycopy(bytes, offset + first, ring, 0, length - first);
    written = end + length;
    LockSupport.unpark(thread);
  }

  /** Returns how many writes found no room. */
  public synchronized long dropped() {
    return dropped;
  }

  /** Returns whether the target has failed, as when its reader has gone. */
  public boolean isBroken() {
    return broken;
  }

  /** Gives the reader a second to take the rest. The target stays open. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(CLOSE_WAIT_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void pass() {
    while (!broken && (!closed || passed != written)) {
      long start = passed;
      int at = (int) (start % ring.length);
      int length = (int) Math.min(written - start, ring.length - at);
      if (length == 0) {
        LockSupport.park();
      } else {
        target.write(ring, at, length);
        broken = target.checkError();
        passed = start + length;
      }
    }
  }
}
