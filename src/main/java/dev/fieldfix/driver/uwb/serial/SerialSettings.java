package dev.fieldfix.driver.uwb.serial;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a serial module is attached.
 *
 * @param port the name that messages use
 * @param baud the speed, or 0 for the format's own
 * @param start the commands for a silent module, or null for the format's own
 * @param tag which of the tags that the module reports is this node, or null for the first
 * @param placesAnchors whether the anchor positions that the module prints are passed on
 */
public record SerialSettings(
    SerialFormat format,
    String port,
    int baud,
    @Nullable List<String> start,
    @Nullable String tag,
    boolean placesAnchors) {
  public static SerialSettings of(SerialFormat format, String port) {
    return new SerialSettings(format, port, 0, null, null, true);
  }

  public SerialSettings withTag(String id) {
    return new SerialSettings(format, port, baud, start, id, placesAnchors);
  }

  Dialogue dialogue(Parser parser, Detection.SpeedSwitch speed) {
    return switch (format) {
      case AUTO -> new Detection(parser, speed);
      case DWM1001 -> new Dwm1001Shell(parser);
      case DWM1001_TLV -> new Dwm1001Polling((Dwm1001Replies) parser);
      case LINKTRACK ->
          commands(parser, "set the module's output to Node_Frame2 in the vendor's program");
      case TREK1000, MC_CLONE -> commands(parser, "it prints only while a tag and anchor 0 are on");
      case MAUWB ->
          commands(
              parser,
              "give it an id and a role with AT+SETCFG; on an ESP32 board the sketch must pass the"
                  + " AT+RANGE lines on",
              "AT+SETRPT=1");
      case DWM3001CDK ->
          commands(
              parser,
              "it needs the CLI firmware, and the cable in the user socket J20",
              "STOP",
              "INITF -MULTI -ADDR=11 -PADDR=[1,2,3,4]");
    };
  }

  private Dialogue commands(Parser parser, String remedy, String... usual) {
    return new StartCommands(parser, start == null ? List.of(usual) : start, remedy);
  }
}
