package dev.fieldfix.hal;

/** One chip on an SPI bus, in the mode it was opened with. */
public interface SpiDevice extends AutoCloseable {
  /**
   * Selects the chip, clocks {@code length} bytes out and as many in, and releases it. The arrays
   * may be the same.
   *
   * @throws DeviceException if the bus fails
   */
  void transfer(byte[] send, byte[] receive, int length);

  /** Sets the clock for later transfers. */
  void setSpeed(int hertz);

  @Override
  default void close() {}
}
