package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.Pace;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One table of a node's configuration, read and checked, with nothing open yet. {@link Wirings}
 * lists them, {@code node} attaches each, and {@code doctor} opens each alone.
 */
interface Wiring {
  /** Returns the table's name. */
  String name();

  /** Claims the part's pins, so that two devices on one pin are refused. */
  default void claim(PinClaims claims) {}

  /** Returns whether the part measures ranges and never learns where their far ends are. */
  default boolean needsAnchors() {
    return false;
  }

  /** Opens the device. Returns null for a part that has none, such as a file to write. */
  default @Nullable Device open(NodeAssembly node, Inputs inputs) {
    return null;
  }

  /** Plugs the part in. */
  void attach(NodeAssembly node) throws IOException;

  /** Claims the header's two serial pins, if {@code port} is the Pi's own UART. */
  static void claimUart(PinClaims claims, String port, Config table, String device) {
    if (port.matches("/dev/(serial0|ttyAMA0|ttyS0)")) {
      claims.claim(14, "the serial line to " + device, table, "port");
      claims.claim(15, "the serial line from " + device, table, "port");
    }
  }

  /** A part that measures, on a thread of its own. */
  interface Measuring extends Wiring {
    Pace pace();

    @Override
    Device open(NodeAssembly node, Inputs inputs);

    @Override
    default void attach(NodeAssembly node) {
      node.device(name(), pace(), inputs -> open(node, inputs));
    }
  }
}
