package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.Pace;
import dev.fieldfix.driver.uwb.serial.SerialFormat;
import dev.fieldfix.driver.uwb.serial.SerialSettings;
import dev.fieldfix.driver.uwb.serial.SerialUwb;
import dev.fieldfix.hal.SerialLine;
import dev.fieldfix.hal.SerialPorts;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.sim.serial.Dwm1001Module;
import java.util.function.IntFunction;

/** The {@code [uwb]} table of a module on a serial port. */
record SerialUwbWiring(SerialSettings settings, Config table) implements Wiring.Measuring {
  private static final String SIMULATED = "simulated";

  static SerialUwbWiring read(Config table, boolean hasAnchors) {
    SerialFormat format =
        table.has("format") ? table.parse("format", ",", SerialFormat::named) : SerialFormat.AUTO;
    return read(table, format, table.string("port"), hasAnchors);
  }

  /** The table's other keys describe its own module, so they go when the option names another. */
  static SerialUwbWiring fromOption(String option, Config table, boolean hasAnchors) {
    // A path alone means auto. Stable names under /dev/serial/by-path hold colons of their own.
    String[] parts = (option.startsWith("/") ? "auto:" + option : option).split(":", 2);
    if (parts[0].equalsIgnoreCase(Dw1000Wiring.FORMAT)) {
      throw new BadInputException("a DW1000 is on SPI, not a serial port; give --board pi-dwm1000");
    }
    if (parts.length < 2 || parts[1].isEmpty()) {
      throw new BadInputException("--uwb takes FORMAT:PORT, as in dwm1001:/dev/ttyACM0");
    }
    boolean same = table.string("format", parts[0]).equalsIgnoreCase(parts[0]);
    return read(same ? table : Config.empty(), SerialFormat.named(parts[0]), parts[1], hasAnchors);
  }

  /** Reads the table's other keys. The module's anchor positions count only without a file's. */
  private static SerialUwbWiring read(
      Config table, SerialFormat format, String port, boolean hasAnchors) {
    table.allow("format", "port", "baud", "start", "tag");
    // The formats that place anchors are the DWM1001's, which has its own start-up.
    if (table.has("start") && format.mayPlaceAnchors()) {
      throw table.refuse("start", "does not apply to the format " + format.label() + "; remove it");
    }
    if (port.equals(SIMULATED) && !format.mayPlaceAnchors()) {
      throw new BadInputException(
          "the simulated port holds a DWM1001; use the format dwm1001, dwm1001-tlv or auto");
    }
    return new SerialUwbWiring(
        new SerialSettings(
            format,
            port,
            table.integer("baud", 0, 1200, 4_000_000),
            table.has("start") ? table.strings("start") : null,
            table.has("tag") ? table.string("tag") : null,
            !hasAnchors),
        table);
  }

  @Override
  public String name() {
    return "uwb";
  }

  @Override
  public void claim(PinClaims claims) {
    Wiring.claimUart(claims, settings.port(), table, "the UWB module");
  }

  @Override
  public boolean needsAnchors() {
    return !settings.format().mayPlaceAnchors();
  }

  @Override
  public Pace pace() {
    return Pace.BUFFERED;
  }

  @Override
  public Device open(NodeAssembly node, Inputs inputs) {
    IntFunction<SerialLine.Opener> port =
        settings.port().equals(SIMULATED)
            ? Dwm1001Module.inHall(node.clock())::at
            : baud -> SerialPorts.opener(settings.port(), baud);
    // An anchor is none of the tags that its module reports.
    boolean isAnchor = node.plan().site().indexOf(node.self()) >= 0;
    SerialSettings chosen =
        isAnchor && settings.tag() == null ? settings.withTag(node.plan().id()) : settings;
    return new SerialUwb(chosen, port, node.self(), node.names(), inputs, node.log());
  }
}
