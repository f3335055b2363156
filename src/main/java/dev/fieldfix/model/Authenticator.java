package dev.fieldfix.model;

/** Computes tags under the site key, without allocating. An instance serves one thread. */
@FunctionalInterface
public interface Authenticator {
  /** Returns the 64-bit tag of a message. */
  long tag(byte[] message, int offset, int length);
}
