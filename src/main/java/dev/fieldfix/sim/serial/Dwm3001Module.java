package dev.fieldfix.sim.serial;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A DWM3001CDK with the CLI firmware. It is idle until {@code INITF}, and runs one session. */
public final class Dwm3001Module extends CommandModule {
  private static final Pattern INITIATE =
      Pattern.compile("INITF(?: -MULTI -ADDR=\\d+ -PADDR=\\[(\\d{1,4}(?:,\\d{1,4})*)])?");

  private final boolean newer;
  private int[] responders = {};

  /**
   * Makes an idle module.
   *
   * @param newer whether the firmware prints notifications over several lines, and not JSON
   */
  public Dwm3001Module(UwbScene scene, boolean newer) {
    super(scene);
    this.newer = newer;
  }

  @Override
  void powerUp() {
    responders = new int[0];
  }

  @Override
  void obey(String command) {
    out.text(command).text("\r\n");
    Matcher initiate = INITIATE.matcher(command);
    if (command.equals("STOP")) {
      powerUp();
      out.text("ok\r\n");
    } else if (initiate.matches() && responders.length == 0) {
      String list = initiate.group(1) == null ? "1" : initiate.group(1);
      responders = Arrays.stream(list.split(",", -1)).mapToInt(Integer::parseInt).toArray();
      out.text("ok\r\n");
      out.text(newer ? "SESSION_STATUS_NTF: {state=\"ACTIVE\", reason=\"State change\"}\r\n" : "");
    } else {
      out.text("KO\r\n");
    }
  }

  @Override
  void range(long timeNanos) {
    if (responders.length == 0) {
      return;
    }
    if (newer) {
      out.text("SESSION_INFO_NTF: {session_handle=1, sequence_number=").number(rounds());
      out.text(", block_index=")
          .number(rounds())
          .text(", n_measurements=")
          .number(responders.length);
    } else {
      out.text("{\"Block\":").number(rounds()).text(", \"results\":[");
    }
    for (int i = 0; i < responders.length; i++) {
      out.text(i == 0 ? "" : newer ? ";" : ",");
      print(responders[i], scene.measure(responders[i], timeNanos));
    }
    out.text(newer ? "}\r\n" : "]}\r\n");
  }

  private void print(int address, double metres) {
    out.text(newer ? "\r\n\r [mac_address=0x" : "{\"Addr\":\"0x").hex(address, 4, false);
    if (Double.isNaN(metres)) {
      out.text(newer ? ", status=\"RX_TIMEOUT\"" : "\",\"Status\":\"Err\"");
    } else {
      out.text(newer ? ", status=\"SUCCESS\", distance[cm]=" : "\",\"Status\":\"Ok\",\"D_cm\":");
      out.number(Math.round(metres * 100));
    }
    out.text(newer ? "]" : "}");
  }
}
