package dev.fieldfix.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.testing.Allocation;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Ports;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

class UdpSocketTest {
  private final byte[] sent = {1, 2, 3};
  private final byte[] heard = new byte[64];
  private int count;

  @Test
  void receivingFromThreeSendersInTurnAllocatesNothing() {
    try (UdpSocket listener = UdpSocket.unicast(loopback(0), List.of());
        UdpSocket a = UdpSocket.unicast(loopback(0), List.of(loopback(listener.port())));
        UdpSocket b = UdpSocket.unicast(loopback(0), List.of(loopback(listener.port())));
        UdpSocket c = UdpSocket.unicast(loopback(0), List.of(loopback(listener.port())))) {
      Runnable round =
          () -> {
            a.send(sent, 1);
            b.send(sent, 0);
            b.send(sent, 2);
            c.send(sent, 3);
            while (listener.receive(heard) > 0) {
              count++;
            }
          };
      assertThat(Allocation.bytes(500, round)).isZero();
      assertThat(count).isGreaterThan(2000);
    }
  }

  @Test
  void aPortInUseIsExplained() {
    try (UdpSocket first = UdpSocket.unicast(loopback(0), List.of())) {
      assertThatThrownBy(() -> UdpSocket.unicast(loopback(first.port()), List.of()))
          .isInstanceOf(DeviceException.class)
          .hasMessageContaining("its own port");
    }
  }

  @Test
  void socketsOnOneHostShareAMulticastGroup() {
    var group = new InetSocketAddress("239.255.70.71", Ports.freeUdp());
    try (UdpSocket a = UdpSocket.multicast(group, loopback(0).getAddress());
        UdpSocket b = UdpSocket.multicast(group, loopback(0).getAddress())) {
      bothHear(a, b);
    }
  }

  @Test
  void socketsOnOneHostShareABroadcastAddress() {
    var everyone = new InetSocketAddress("127.255.255.255", Ports.freeUdp());
    try (UdpSocket a = UdpSocket.broadcast(everyone);
        UdpSocket b = UdpSocket.broadcast(everyone)) {
      bothHear(a, b);
    }
  }

  private void bothHear(UdpSocket a, UdpSocket b) {
    assertThat(a.send(sent, 3)).isTrue();
    Await.until("the sender's copy", () -> a.receive(new byte[8]) == 3);
    Await.until("the datagram", () -> b.receive(heard) == 3);
    assertThat(heard).startsWith(sent);
  }

  private static InetSocketAddress loopback(int port) {
    return new InetSocketAddress("127.0.0.1", port);
  }
}
