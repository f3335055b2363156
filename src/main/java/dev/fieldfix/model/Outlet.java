package dev.fieldfix.model;

/** A one-way line to another program or device. Used from one thread; it never waits. */
public interface Outlet extends AutoCloseable {
  /** Keeps the line up, and sends what is left of a message. Call it often. */
  default void poll(long nowNanos) {}

  /** Takes a whole message or none of it, without allocating, and returns which. */
  boolean send(byte[] message, int length);

  /** Says where it leads and what is wrong with it, if anything. Allocates. */
  default String describe() {
    return "";
  }

  @Override
  default void close() {}
}
