package dev.fieldfix.soak;

import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.hal.SerialLine;

/** The reader at the far end of an output's port. It counts what it gets. */
final class Consumer implements SerialLine, SerialLine.Opener {
  boolean plugged = true;
  long bytes;

  @Override
  public SerialLine open() {
    if (!plugged) {
      throw new DeviceException("the reader is unplugged");
    }
    return this;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    return plugged ? 0 : -1;
  }

  @Override
  public int write(byte[] message, int offset, int length) {
    bytes += plugged ? length : 0;
    return plugged ? length : 0;
  }
}
