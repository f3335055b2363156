package dev.fieldfix.hal;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * An IPv4 UDP socket. It calls the C library, because {@code DatagramChannel} allocates whenever
 * the sender differs from the last.
 */
public final class UdpSocket implements Datagrams {
  private static final int SOL_SOCKET = 1;
  private static final int SO_REUSEADDR = 2;
  private static final int SO_BROADCAST = 6;
  private static final int SO_RCVBUF = 8;
  private static final int IPPROTO_IP = 0;
  private static final int IP_MULTICAST_IF = 32;
  private static final int IP_ADD_MEMBERSHIP = 35;
  private static final int ADDRESS_BYTES = 16;
  private static final int LARGEST_DATAGRAM_BYTES = 2048;
  private static final int EMPTY_DATAGRAMS_SKIPPED = 16;

  /** The kernel cuts this down to {@code net.core.rmem_max}. */
  private static final int RECEIVE_BUFFER_BYTES = 8 << 20;

  private final NativeBuffer buffer = new NativeBuffer(LARGEST_DATAGRAM_BYTES);
  private final NativeBuffer[] destinations;
  private int descriptor;
  private int sendError;

  private UdpSocket(List<InetSocketAddress> to) {
    destinations = to.stream().map(UdpSocket::pack).toArray(NativeBuffer[]::new);
    int type = Libc.SOCK_DGRAM | Libc.SOCK_NONBLOCK | Libc.SOCK_CLOEXEC;
    descriptor = Libc.socket(Libc.AF_INET, type, 0);
    require(descriptor, "open a UDP socket", "check the service's address families");
    enable(SO_RCVBUF, RECEIVE_BUFFER_BYTES);
  }

  /** Listens at an address, where port 0 takes any free one, and sends to each of some peers. */
  public static UdpSocket unicast(InetSocketAddress local, List<InetSocketAddress> peers) {
    UdpSocket socket = new UdpSocket(peers);
    socket.bind(local);
    return socket;
  }

  /** Sends to and listens at a broadcast address. Several processes may share it. */
  public static UdpSocket broadcast(InetSocketAddress everyone) {
    UdpSocket socket = new UdpSocket(List.of(everyone));
    socket.enable(SO_REUSEADDR, 1);
    socket.enable(SO_BROADCAST, 1);
    socket.bind(everyone);
    return socket;
  }

  /**
   * Joins a group, with a time to live of 1. Several processes may share it.
   *
   * @param via the address of the interface to use, or the wildcard for the routing table's choice
   */
  public static UdpSocket multicast(InetSocketAddress group, InetAddress via) {
    NativeBuffer request = new NativeBuffer(12);
    request.bytes.put(octets(group.getAddress())).put(octets(via));
    UdpSocket socket = new UdpSocket(List.of(group));
    socket.enable(SO_REUSEADDR, 1);
    socket.bind(group);
    for (int option : new int[] {IP_ADD_MEMBERSHIP, IP_MULTICAST_IF}) {
      socket.require(
          Libc.setsockopt(socket.descriptor, IPPROTO_IP, option, request.pointer, 12),
          "join the multicast group " + group.getHostString(),
          "bring the network up, or set bind to the address of the interface to use");
    }
    return socket;
  }

  /** Returns the port that it listens on. */
  public int port() {
    NativeBuffer address = new NativeBuffer(ADDRESS_BYTES);
    NativeBuffer length = new NativeBuffer(Integer.BYTES);
    length.bytes.putInt(0, ADDRESS_BYTES);
    Libc.getsockname(descriptor, address.pointer, length.pointer);
    return (address.bytes.get(2) & 0xFF) << 8 | (address.bytes.get(3) & 0xFF);
  }

  /** Returns why the last datagram reached no destination, or "". Allocates. */
  public String problem() {
    return sendError == 0 ? "" : Libc.strerror(sendError);
  }

  /** Sends one datagram to every destination. Returns false if none took it. */
  public boolean send(byte[] bytes, int length) {
    buffer.bytes.put(0, bytes, 0, length);
    boolean taken = false;
    for (NativeBuffer to : destinations) {
      taken |= Libc.sendto(descriptor, buffer.pointer, length, 0, to.pointer, ADDRESS_BYTES) >= 0;
    }
    sendError = taken ? 0 : Libc.errno();
    return taken;
  }

  @Override
  public int receive(byte[] into) {
    int room = Math.min(into.length, LARGEST_DATAGRAM_BYTES);
    int length = 0;
    for (int i = 0; i < EMPTY_DATAGRAMS_SKIPPED && length == 0; i++) {
      length = Libc.recv(descriptor, buffer.pointer, room, 0);
    }
    length = Math.max(0, length);
    buffer.bytes.get(0, into, 0, length);
    return length;
  }

  @Override
  public void close() {
    if (descriptor >= 0) {
      Libc.close(descriptor);
      descriptor = -1;
    }
  }

  private void bind(InetSocketAddress local) {
    NativeBuffer address = pack(local);
    int result = Libc.bind(descriptor, address.pointer, ADDRESS_BYTES);
    int error = Libc.errno();
    if (result < 0) {
      throw failure(
          error,
          "listen on UDP " + local.getHostString() + ":" + local.getPort(),
          error == Libc.EADDRINUSE
              ? "give each process on this host its own port"
              : "use an address of this host's network, and a port from 1024 up");
    }
  }

  private void enable(int option, int value) {
    buffer.bytes.putInt(0, value);
    require(
        Libc.setsockopt(descriptor, SOL_SOCKET, option, buffer.pointer, Integer.BYTES),
        "set up a UDP socket",
        "check the service's restrictions");
  }

  private void require(int result, String action, String remedy) {
    if (result < 0) {
      throw failure(Libc.errno(), action, remedy);
    }
  }

  private DeviceException failure(int error, String action, String remedy) {
    close();
    return new DeviceException("cannot " + action + " (" + Libc.strerror(error) + "); " + remedy);
  }

  private static NativeBuffer pack(InetSocketAddress address) {
    NativeBuffer packed = new NativeBuffer(ADDRESS_BYTES);
    ByteBuffer bytes = packed.bytes.putShort((short) Libc.AF_INET);
    bytes.put((byte) (address.getPort() >> 8)).put((byte) address.getPort());
    bytes.put(octets(address.getAddress()));
    return packed;
  }

  private static byte[] octets(InetAddress address) {
    if (!(address instanceof Inet4Address)) {
      throw new DeviceException(address + " is not an IPv4 address; give one that is");
    }
    return address.getAddress();
  }
}
