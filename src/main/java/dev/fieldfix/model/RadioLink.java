package dev.fieldfix.model;

/** A device that broadcasts whole frames. No call blocks, and all come from the loop's thread. */
public interface RadioLink extends Device {
  /** Starts to send a frame. Returns false if the link is busy or down. */
  boolean send(byte[] frame, int length);

  /** Copies the next frame that arrived and returns its length, or 0 if there is none. */
  int receive(byte[] into);

  /** Returns the size of the largest frame, at least 64. */
  int maxFrameBytes();

  /** Returns how long a frame of this length occupies the air. */
  long airTimeNanos(int length);

  /** Returns the share of time, from 0 to 1, that one node may spend sending. */
  double dutyCycle();
}
