package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.NodePlan;
import dev.fieldfix.cli.assembly.Pace;
import dev.fieldfix.driver.outlet.SerialOutlet;
import dev.fieldfix.driver.outlet.UdpOutlet;
import dev.fieldfix.hal.SerialPorts;
import dev.fieldfix.io.Config;
import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.io.navigation.Mavlink;
import dev.fieldfix.io.navigation.Nmea;
import dev.fieldfix.io.navigation.PositionFeed;
import dev.fieldfix.io.navigation.Protocol;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Outlet;
import java.net.InetSocketAddress;
import java.util.function.Function;

/** The {@code [nmea]} or the {@code [mavlink]} table. */
final class FeedWiring implements Wiring {
  static final String NMEA = "nmea";
  static final String MAVLINK = "mavlink";

  private static final int NMEA_PORT = 10_110;
  private static final int MAVLINK_PORT = 14_550;
  private static final double LEAST_RATE = 0.1;
  private static final double MOST_RATE = 50;
  private static final long STALE_NANOS = 1_000_000_000L;

  /** Ten bits carry a byte, and a tenth of the line is kept for the other messages. */
  private static final double BITS_A_BYTE = 11;

  private final String name;
  private final Config table;
  private final boolean coasting;
  private final double rate;
  private final Function<Log, Outlet> outlet;
  private final Protocol protocol;

  private FeedWiring(String name, Config table, Protocol protocol) {
    boolean isNmea = name.equals(NMEA);
    this.name = name;
    this.table = table;
    this.protocol = protocol;
    coasting = table.bool("coasting", isNmea);
    if (table.has("udp") == table.has("port")) {
      throw table.refuse(
          "udp", "or port is needed, and not both: \"HOST:PORT\" or a serial device");
    }
    double fits = MOST_RATE;
    if (table.has("udp")) {
      if (table.has("baud")) {
        throw table.refuse("baud", "does not apply to udp; remove it");
      }
      InetSocketAddress to =
          UdpWiring.address(table, "udp", table.string("udp"), isNmea ? NMEA_PORT : MAVLINK_PORT);
      outlet = log -> new UdpOutlet(to, log);
    } else {
      String port = table.string("port");
      int baud = table.integer("baud", 115_200, 4800, 4_000_000);
      fits = Math.floor(baud / BITS_A_BYTE / (isNmea ? Nmea.FIX_BYTES : Mavlink.FIX_BYTES));
      outlet = log -> new SerialOutlet(port, SerialPorts.opener(port, baud), log);
    }
    rate = table.number("rate", Math.min(fits, isNmea ? 10 : MOST_RATE), LEAST_RATE, MOST_RATE);
    if (rate > fits) {
      throw table.refuse(
          "rate", "is more than the line carries; lower it to %.0f, or raise baud".formatted(fits));
    }
  }

  static FeedWiring nmea(Config table, NodePlan plan) {
    table.allow("udp", "port", "baud", "rate", "coasting", "heading", "geoid_separation");
    GeoOrigin origin = plan.origin();
    if (origin == null) {
      throw table.refuse(
          table.has("port") ? "port" : "udp",
          "needs the site's place on Earth; set origin = [LAT, LON, ALT] above the tables");
    }
    double separation = table.number("geoid_separation", 0, -200, 200);
    return new FeedWiring(
        NMEA, table, new Nmea(origin.withHeading(heading(table, plan)), separation));
  }

  static FeedWiring mavlink(Config table, NodePlan plan, Log log) {
    table.allow(
        "udp", "port", "baud", "rate", "coasting", "heading", "system", "component", "send_origin");
    boolean sendOrigin = table.bool("send_origin", false);
    if (sendOrigin && plan.origin() == null) {
      throw table.refuse("send_origin", "needs one; set origin = [LAT, LON, ALT] above the tables");
    }
    var protocol =
        new Mavlink(
            table.integer("system", 1, 1, 255),
            table.integer("component", 197, 1, 255),
            heading(table, plan),
            sendOrigin ? plan.origin() : null);
    var wiring = new FeedWiring(MAVLINK, table, protocol);
    if (plan.tracker().space().dimensions() < 3) {
      log.warning(
          "this node measures no height, so MAVLink carries a constant one;"
              + " set the autopilot to take its height from another sensor");
    }
    return wiring;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void claim(PinClaims claims) {
    Wiring.claimUart(claims, table.string("port", ""), table, "the reader of [" + name + "]");
  }

  @Override
  public PositionFeed open(NodeAssembly node, Inputs inputs) {
    var policy = new PositionFeed.Policy(rate, coasting, node.fixIntervalNanos() + STALE_NANOS);
    return new PositionFeed(node.self(), policy, protocol, outlet.apply(node.log()));
  }

  @Override
  public void attach(NodeAssembly node) {
    PositionFeed feed = open(node, Inputs.NONE);
    node.loop().output(feed);
    node.onClose(feed::close).device(name, Pace.BUFFERED, inputs -> feed);
  }

  private static double heading(Config table, NodePlan plan) {
    double site = plan.origin() == null ? 0 : plan.origin().headingDegrees();
    return table.number("heading", site, -360, 360);
  }
}
