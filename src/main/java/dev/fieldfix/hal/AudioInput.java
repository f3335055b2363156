package dev.fieldfix.hal;

/** An open capture device. Samples are 32 bits, left-aligned, with a frame's channels together. */
public interface AudioInput extends AutoCloseable {
  /**
   * Copies the whole frames that have arrived and returns their number: 0 if none, -1 if the device
   * is gone. After an overrun it carries on with newer frames.
   */
  int read(int[] into);

  @Override
  default void close() {}

  /** Opens one device, again after each loss. */
  @FunctionalInterface
  interface Opener {
    /** Returns the running device, or throws a {@link DeviceException}. */
    AudioInput open(int rateHertz, int channels);
  }
}
