package dev.fieldfix.cli;

import dev.fieldfix.driver.radio.UdpLink;
import dev.fieldfix.hal.UdpSocket;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.RadioLink;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys of {@code link = "udp"}. */
final class UdpWiring {
  private static final int DEFAULT_PORT = 47_070;
  private static final int HIGHEST_PORT = 65_535;
  private static final int MOST_PEERS = 1024;
  private static final Pattern HOST_AND_PORT = Pattern.compile("([^:\\s]+)(?::(\\d{1,5}))?");

  private UdpWiring() {}

  static Supplier<RadioLink> read(Config table, Log log) {
    table.allow("port", "bind", "multicast", "broadcast", "peers");
    List<String> ways = Stream.of("multicast", "broadcast", "peers").filter(table::has).toList();
    if (ways.size() != 1) {
      throw table.refuse(
          "link",
          "= \"udp\" needs exactly one of multicast, broadcast and peers,"
              + " as in multicast = \"239.255.70.70\"");
    }
    int port = table.integer("port", DEFAULT_PORT, 1, HIGHEST_PORT);
    double duty = table.number("duty_cycle", 0.5, RadioWiring.LEAST_DUTY_CYCLE, 1);
    InetSocketAddress local = address(table, "bind", table.string("bind", "0.0.0.0"), port);
    String way = ways.get(0);
    if (way.equals("peers")) {
      List<InetSocketAddress> peers = peers(table, local.getPort());
      String name = "port " + local.getPort() + " to " + peers.size() + " peers";
      return () -> new UdpLink(name, UdpSocket.unicast(local, peers), duty, log);
    }
    InetSocketAddress all = address(table, way, table.string(way), local.getPort());
    String name = way + " " + all.getHostString() + ":" + all.getPort();
    if (way.equals("broadcast")) {
      if (table.has("bind")) {
        throw table.refuse("bind", "does not apply, as the broadcast address picks the interface");
      }
      return () -> new UdpLink(name, UdpSocket.broadcast(all), duty, log);
    }
    if (!all.getAddress().isMulticastAddress()) {
      throw table.refuse(way, "must be a group from 224.0.0.0 to 239.255.255.255");
    }
    return () -> new UdpLink(name, UdpSocket.multicast(all, local.getAddress()), duty, log);
  }

  private static List<InetSocketAddress> peers(Config table, int port) {
    List<String> peers = table.strings("peers");
    if (peers.isEmpty() || peers.size() > MOST_PEERS) {
      throw table.refuse("peers", "must list 1 to " + MOST_PEERS + " hosts; for more, multicast");
    }
    return peers.stream().map(peer -> address(table, "peers", peer, port)).distinct().toList();
  }

  static InetSocketAddress address(Config table, String key, String text, int usualPort) {
    Matcher parts = HOST_AND_PORT.matcher(text);
    boolean wellFormed = parts.matches();
    int port = wellFormed && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : usualPort;
    if (!wellFormed || port < 1 || port > HIGHEST_PORT) {
      throw table.refuse(key, "has '" + text + "'; write an IPv4 HOST or HOST:PORT");
    }
    try {
      return Stream.of(InetAddress.getAllByName(parts.group(1)))
          .filter(Inet4Address.class::isInstance)
          .map(host -> new InetSocketAddress(host, port))
          .findFirst()
          .orElseThrow(UnknownHostException::new);
    } catch (UnknownHostException e) {
      throw table.refuse(key, "has '" + text + "', which has no IPv4 address; check the name");
    }
  }
}
