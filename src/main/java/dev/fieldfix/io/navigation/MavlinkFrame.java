package dev.fieldfix.io.navigation;

import dev.fieldfix.model.Outlet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Frames one sender's MAVLink 2 messages, unsigned. */
final class MavlinkFrame {
  private static final byte START = (byte) 0xFD;
  private static final int HEADER_BYTES = 10;
  private static final int LONGEST_BYTES = HEADER_BYTES + 255 + 2;

  /** CRC-16/MCRF4XX, reflected. */
  private static final int POLYNOMIAL = 0x8408;

  private final byte[] bytes = new byte[LONGEST_BYTES];
  private final ByteBuffer frame = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  private final byte system;
  private final byte component;
  private byte sequence;

  MavlinkFrame(int system, int component) {
    this.system = (byte) system;
    this.component = (byte) component;
  }

  /** Starts a message, and returns where its payload goes. */
  ByteBuffer begin(int id) {
    frame.clear().put(START).put((byte) 0).putShort((short) 0).put(sequence++);
    return frame.put(system).put(component).putShort((short) id).put((byte) (id >> 16));
  }

  /** Sends the message. {@code extra} is the byte that its definition adds to the checksum. */
  boolean send(int extra, Outlet outlet) {
    int end = frame.position();
    while (end > HEADER_BYTES + 1 && frame.get(end - 1) == 0) {
      end--;
    }
    frame.put(1, (byte) (end - HEADER_BYTES));
    int crc = 0xFFFF;
    for (int i = 1; i < end; i++) {
      crc = accumulate(crc, frame.get(i));
    }
    frame.putShort(end, (short) accumulate(crc, extra));
    return outlet.send(bytes, end + 2);
  }

  private static int accumulate(int crc, int octet) {
    int next = crc ^ (octet & 0xFF);
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      next = (next >>> 1) ^ ((next & 1) * POLYNOMIAL);
    }
    return next;
  }
}
