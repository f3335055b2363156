package dev.fieldfix.hal;

/** An open serial port, 8N1 with no flow control. */
public interface SerialLine extends AutoCloseable {
  /** Copies what has arrived and returns the count: 0 if nothing, -1 if the port is gone. */
  int read(byte[] into, int offset, int length);

  /** Sends bytes and returns how many the port took. */
  int write(byte[] bytes, int offset, int length);

  @Override
  default void close() {}

  /** Opens one port, again after each loss. */
  @FunctionalInterface
  interface Opener {
    /** Returns the open port, or throws a {@link DeviceException}. */
    SerialLine open();
  }
}
