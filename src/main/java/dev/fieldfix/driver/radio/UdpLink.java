package dev.fieldfix.driver.radio;

import dev.fieldfix.hal.UdpSocket;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.RadioLink;

/** Frames as UDP datagrams. */
public final class UdpLink implements RadioLink {
  /** Passes common tunnels unfragmented. */
  private static final int FRAME_BYTES = 1200;

  /** Wi-Fi sends to a group at a basic rate, taken here as 6 Mbit/s. */
  private static final long NANOS_PER_BYTE = 1333;

  private static final int OVERHEAD_BYTES = 80;
  private static final long WARN_EVERY_NANOS = 600_000_000_000L;

  private final String name;
  private final UdpSocket socket;
  private final double dutyCycle;
  private final Log log;
  private long quietUntilNanos = Long.MIN_VALUE;
  private boolean failing;
  private long sent;
  private long received;

  /** Takes over a socket. The name says where it sends. */
  public UdpLink(String name, UdpSocket socket, double dutyCycle, Log log) {
    this.log = log;
    this.name = name;
    this.socket = socket;
    this.dutyCycle = dutyCycle;
  }

  @Override
  public boolean send(byte[] frame, int length) {
    failing = !socket.send(frame, length);
    sent += failing ? 0 : 1;
    return !failing;
  }

  @Override
  public int receive(byte[] into) {
    int length = socket.receive(into);
    received += length > 0 ? 1 : 0;
    return length;
  }

  @Override
  public int maxFrameBytes() {
    return FRAME_BYTES;
  }

  @Override
  public long airTimeNanos(int length) {
    return (length + OVERHEAD_BYTES) * NANOS_PER_BYTE;
  }

  @Override
  public double dutyCycle() {
    return dutyCycle;
  }

  @Override
  public int poll(long nowNanos) {
    if (failing && nowNanos >= quietUntilNanos) {
      quietUntilNanos = nowNanos + WARN_EVERY_NANOS;
      log.warning(describe());
    }
    return 0;
  }

  @Override
  public boolean isWorking() {
    return !failing;
  }

  @Override
  public String describe() {
    return failing
        ? "UDP " + name + " cannot send (" + socket.problem() + "); check the network and firewall"
        : "UDP " + name + ": " + sent + " frames sent, " + received + " received";
  }

  @Override
  public void close() {
    socket.close();
  }
}
