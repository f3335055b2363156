package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.model.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** What a serial UWB module speaks. */
public enum SerialFormat {
  AUTO,
  DWM1001,
  DWM1001_TLV,
  LINKTRACK,
  TREK1000,
  /** Lines like the TREK1000's, in which a mask of zero means nothing. */
  MC_CLONE,
  MAUWB,
  DWM3001CDK;

  /** Returns the format with this label, or refuses with the list of labels. */
  public static SerialFormat named(String name) {
    String label = name.toLowerCase(Locale.ROOT);
    for (SerialFormat format : values()) {
      if (format.label().equals(label)) {
        return format;
      }
    }
    return switch (label) {
      case "mc" -> TREK1000;
      case "dwm3001" -> DWM3001CDK;
      default ->
          throw new BadInputException(
              "'" + name + "' is not a module format; use one of " + String.join(", ", labels()));
    };
  }

  static List<String> labels() {
    return Arrays.stream(values()).map(SerialFormat::label).toList();
  }

  /** Returns the name that users type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether a module of this format may report where its anchors are. */
  public boolean mayPlaceAnchors() {
    return this == AUTO || this == DWM1001 || this == DWM1001_TLV;
  }

  /** Returns the speed that the module leaves the factory with. */
  int baud() {
    return this == LINKTRACK ? 921_600 : 115_200;
  }

  Parser parser(Consumer<Round> sink) {
    return switch (this) {
      case AUTO -> new AnyFormat(sink);
      case DWM1001 -> new Dwm1001Lines(sink);
      case DWM1001_TLV -> new Dwm1001Replies(sink);
      case LINKTRACK -> new LinkTrackFrames(sink);
      case TREK1000, MC_CLONE -> new McLines(this, sink);
      case MAUWB -> new MaUwbLines(sink);
      case DWM3001CDK -> new Dwm3001Records(sink);
    };
  }
}
