package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.NodePlan;
import dev.fieldfix.cli.assembly.Pace;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.radio.SiteKey;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the parts that a configuration asks for. A new kind needs a table's name and a line. */
final class Wirings {
  static final List<String> TABLES =
      List.of(
          "uwb",
          "radio",
          SensorWiring.TABLE,
          CooperationWiring.TABLE,
          FeedWiring.NMEA,
          FeedWiring.MAVLINK,
          RecordWiring.TABLE);

  private Wirings() {}

  static List<Wiring> read(
      Config config, NodePlan plan, @Nullable String uwbOption, boolean hasAnchors, Log log) {
    List<Wiring> wirings = new ArrayList<>();
    Config uwb = config.table("uwb");
    Config radio = config.table("radio");
    if (uwbOption != null) {
      wirings.add(SerialUwbWiring.fromOption(uwbOption, uwb, hasAnchors));
    } else if (uwb.string("format", "").equalsIgnoreCase(Dw1000Wiring.FORMAT)) {
      wirings.add(new Dw1000Part(new Dw1000Wiring(uwb), RadioWiring.key(radio, log)));
    } else if (config.has("uwb")) {
      wirings.add(SerialUwbWiring.read(uwb, hasAnchors));
    }
    if (RadioWiring.isWanted(radio)) {
      wirings.add(new RadioPart(RadioWiring.read(radio, log), radio));
    }
    wirings.addAll(SensorWiring.readAll(config));
    if (wirings.isEmpty()) {
      throw new BadInputException(
          "no device is named; give --uwb FORMAT:PORT, --board NAME or --config FILE."
              + " To try a node with no hardware, give --board simulated");
    }
    if (config.has(CooperationWiring.TABLE)) {
      wirings.add(new CooperationWiring(config.table(CooperationWiring.TABLE)));
    }
    if (config.has(FeedWiring.NMEA)) {
      wirings.add(FeedWiring.nmea(config.table(FeedWiring.NMEA), plan));
    }
    if (config.has(FeedWiring.MAVLINK)) {
      wirings.add(FeedWiring.mavlink(config.table(FeedWiring.MAVLINK), plan, log));
    }
    var claims = new PinClaims();
    wirings.forEach(wiring -> wiring.claim(claims));
    return wirings;
  }

  private record Dw1000Part(Dw1000Wiring wiring, SiteKey key) implements Wiring.Measuring {
    @Override
    public String name() {
      return "uwb";
    }

    @Override
    public void claim(PinClaims claims) {
      wiring.claim(claims);
    }

    @Override
    public boolean needsAnchors() {
      return true;
    }

    @Override
    public Pace pace() {
      return Pace.PROMPT;
    }

    @Override
    public Device open(NodeAssembly node, Inputs inputs) {
      return wiring.open(node.self(), node.names(), node.plan().site(), key, inputs, node.log());
    }
  }

  private record RadioPart(RadioWiring wiring, Config table) implements Wiring {
    @Override
    public String name() {
      return "radio";
    }

    @Override
    public void claim(PinClaims claims) {
      wiring.claim(claims);
      Wiring.claimUart(claims, table.string("port", ""), table, "the radio");
    }

    @Override
    public Device open(NodeAssembly node, Inputs inputs) {
      return wiring.openLink();
    }

    @Override
    public void attach(NodeAssembly node) {
      node.radio(wiring.open(node.names()));
    }
  }
}
