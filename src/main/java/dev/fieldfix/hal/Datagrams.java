package dev.fieldfix.hal;

/** A datagram socket with fixed destinations. */
public interface Datagrams extends AutoCloseable {
  /** Sends one datagram to every destination. Returns false if none took it. */
  boolean send(byte[] bytes, int length);

  /** Copies the next datagram, cut to fit, and returns its length, or 0 if there is none. */
  int receive(byte[] into);

  @Override
  default void close() {}
}
