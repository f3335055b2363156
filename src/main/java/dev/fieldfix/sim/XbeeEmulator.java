package dev.fieldfix.sim;

import dev.fieldfix.hal.SerialLine;
import java.nio.ByteBuffer;

/**
 * An XBee module at the far end of a serial line. It ignores frames with a wrong checksum or of a
 * type that its firmware lacks, and refuses payloads that are larger than its {@link Air} takes.
 */
public final class XbeeEmulator implements SerialLine {
  private final Air.Station antenna;
  private final int apiMode;
  private final boolean series1;
  private final ByteBuffer fromHost = ByteBuffer.allocate(512);
  private final ByteBuffer toHost = ByteBuffer.allocate(4096);
  private final ByteBuffer reply = ByteBuffer.allocate(512);
  private final byte[] payload = new byte[400];
  private boolean inFrame;
  private boolean afterEscape;
  private boolean joined = true;

  /** Makes a module with its {@code AP} setting: 0 (transparent, never answers), 1 or 2. */
  public XbeeEmulator(Air.Station antenna, int apiMode, boolean series1) {
    this.antenna = antenna;
    this.apiMode = apiMode;
    this.series1 = series1;
  }

  public synchronized void setJoined(boolean isJoined) {
    joined = isJoined;
  }

  @Override
  public synchronized int read(byte[] into, int offset, int length) {
    int heard = toHost.position() == 0 ? antenna.receive(payload) : 0;
    if (heard > 0 && joined) {
      if (series1) {
        begin(0x81).putShort((short) 2).put((byte) 40).put((byte) 2);
      } else {
        begin(0x90).putLong(0x0013A20040522BAAL).putShort((short) 0x7D84).put((byte) 2);
      }
      reply.put(payload, 0, heard);
      finish();
    }
    int count = Math.min(length, toHost.position());
    toHost.flip().get(into, offset, count).compact();
    return count;
  }

  @Override
  public synchronized int write(byte[] bytes, int offset, int length) {
    for (int i = 0; i < length && apiMode != 0; i++) {
      take(bytes[offset + i]);
    }
    return length;
  }

  private void take(byte next) {
    if (next == 0x7E && (apiMode == 2 || !inFrame)) {
      inFrame = true;
      afterEscape = false;
      fromHost.clear();
    } else if (apiMode == 2 && next == 0x7D) {
      afterEscape = true;
    } else if (inFrame && !(apiMode == 2 && (next == 0x11 || next == 0x13))) {
      fromHost.put(afterEscape ? (byte) (next ^ 0x20) : next);
      afterEscape = false;
      inFrame = fromHost.hasRemaining();
      if (fromHost.position() > 3 && fromHost.position() == fromHost.getChar(0) + 3) {
        inFrame = false;
        int sum = 0;
        for (int i = 2; i < fromHost.position(); i++) {
          sum += fromHost.get(i);
        }
        if ((byte) sum == -1) {
          obey(fromHost.limit(fromHost.position() - 1).position(2));
        }
      }
    }
  }

  private void obey(ByteBuffer data) {
    int type = data.get();
    if (type == 0x08 && data.remaining() == 3) {
      byte id = data.get();
      char command = data.getChar();
      begin(0x88).put(id).putChar(command);
      if (command == ('A' << 8 | 'P')) {
        reply.put((byte) 0).put((byte) apiMode);
      } else {
        reply.put((byte) 2);
      }
      finishUnless(id == 0);
    } else if (type == 0x10 && !series1 && data.remaining() > 13) {
      byte id = data.get();
      boolean toAll = data.getLong() == 0xFFFF;
      int status = transmit(data.position(data.position() + 4), toAll);
      begin(0x8B).put(id).putShort((short) 0xFFFE).put((byte) 0).put((byte) status).put((byte) 0);
      finishUnless(id == 0);
    } else if (type == 0x01 && series1 && data.remaining() > 4) {
      byte id = data.get();
      boolean toAll = data.getChar() == 0xFFFF;
      int status = transmit(data.position(data.position() + 1), toAll);
      begin(0x89).put(id).put((byte) status);
      finishUnless(id == 0);
    }
  }

  private int transmit(ByteBuffer data, boolean toAll) {
    int length = data.remaining();
    if (!joined) {
      return 0x22;
    }
    if (length > antenna.maxFrameBytes()) {
      return 0x74;
    }
    data.get(payload, 0, length);
    return toAll && antenna.send(payload, length) ? 0 : 0x01;
  }

  private ByteBuffer begin(int type) {
    return reply.clear().putShort((short) 0).put((byte) type);
  }

  private void finishUnless(boolean silenced) {
    if (!silenced) {
      finish();
    }
  }

  private void finish() {
    int sum = 0;
    for (int i = 2; i < reply.position(); i++) {
      sum += reply.get(i);
    }
    reply.putShort(0, (short) (reply.position() - 2)).put((byte) (0xFF - sum)).flip();
    if (apiMode == 0 || toHost.remaining() <= 2 * reply.remaining()) {
      return;
    }
    toHost.put((byte) 0x7E);
    while (reply.hasRemaining()) {
      byte next = reply.get();
      if (apiMode == 2 && (next == 0x7E || next == 0x7D || next == 0x11 || next == 0x13)) {
        toHost.put((byte) 0x7D).put((byte) (next ^ 0x20));
      } else {
        toHost.put(next);
      }
    }
  }
}
