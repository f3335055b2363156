package dev.fieldfix.driver.outlet;

import dev.fieldfix.hal.UdpSocket;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Outlet;
import java.net.InetSocketAddress;
import java.util.List;

/** Sends each message as a datagram. Nobody has to listen. */
public final class UdpOutlet implements Outlet {
  private static final long WARN_EVERY_NANOS = 3_600_000_000_000L;
  private static final int REPLIES_DISCARDED = 16;

  private final String name;
  private final UdpSocket socket;
  private final Log log;
  private final byte[] reply = new byte[1];
  private long nowNanos;
  private long nextWarningNanos = Long.MIN_VALUE;

  public UdpOutlet(InetSocketAddress to, Log log) {
    name = "UDP " + to.getHostString() + ":" + to.getPort();
    String local = to.getAddress().isLoopbackAddress() ? "127.0.0.1" : "0.0.0.0";
    socket = UdpSocket.unicast(new InetSocketAddress(local, 0), List.of(to));
    this.log = log;
  }

  @Override
  public void poll(long nowNanos) {
    this.nowNanos = nowNanos;
  }

  @Override
  public boolean send(byte[] message, int length) {
    // An autopilot answers with its telemetry, which would fill the kernel's buffer.
    int discarded = 0;
    while (discarded < REPLIES_DISCARDED && socket.receive(reply) > 0) {
      discarded++;
    }
    boolean sent = socket.send(message, length);
    if (!sent && nowNanos >= nextWarningNanos) {
      nextWarningNanos = nowNanos + WARN_EVERY_NANOS;
      log.warning("positions do not reach " + describe() + "; check the address and the network");
    }
    return sent;
  }

  @Override
  public String describe() {
    return socket.problem().isEmpty() ? name : name + " (" + socket.problem() + ")";
  }

  @Override
  public void close() {
    socket.close();
  }
}
