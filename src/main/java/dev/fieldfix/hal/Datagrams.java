package dev.fieldfix.hal;

/** A socket that datagrams arrive on. */
public interface Datagrams extends AutoCloseable {
  /** Copies the next datagram, cut to fit, and returns its length, or 0 if there is none. */
  int receive(byte[] into);

  @Override
  default void close() {}
}
