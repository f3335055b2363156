package dev.fieldfix.hal;

import java.nio.file.Path;

/**
 * Writes to a serial port without waiting, through a descriptor of its own. jSerialComm's write
 * spins for as long as the port is full, which is for ever if the far end has stopped reading.
 */
final class PortWriter implements AutoCloseable {
  private static final int O_NOCTTY = 0x100;
  private static final int MOST_BYTES = 4096;

  private final NativeBuffer buffer = new NativeBuffer(MOST_BYTES);
  private final int descriptor;

  /** If the port has gone meanwhile, writes take nothing, and the next read reports the loss. */
  PortWriter(Path device) {
    descriptor =
        Libc.open(device.toString(), Libc.O_RDWR | Libc.O_NONBLOCK | Libc.O_CLOEXEC | O_NOCTTY);
  }

  int write(byte[] bytes, int offset, int length) {
    int count = Math.min(length, MOST_BYTES);
    buffer.bytes.put(0, bytes, offset, count);
    return Math.max(0, Libc.write(descriptor, buffer.pointer, count));
  }

  @Override
  public void close() {
    Libc.close(descriptor);
  }
}
