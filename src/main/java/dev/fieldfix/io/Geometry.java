package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Space;
import java.util.Arrays;

/** Reads heights, areas and origins as options and configuration files spell them. */
public final class Geometry {
  private Geometry() {}

  /** Narrows a space by {@code H} or {@code LOW:HIGH}. */
  public static Space withHeight(Space space, String text) {
    String form = "a height is H or LOW:HIGH in metres, such as 1.2 or 0:2";
    double[] values = numbers(text, ":", 1, 2, form);
    if (values[0] > values[values.length - 1]) {
      throw refuse(text, form);
    }
    return space.withHeights(values[0], values[values.length - 1]);
  }

  /** Narrows a space by {@code XMIN,YMIN,XMAX,YMAX}. */
  public static Space withArea(Space space, String text) {
    String form = "an area is XMIN,YMIN,XMAX,YMAX in metres, each minimum below its maximum";
    double[] values = numbers(text, ",", 4, 4, form);
    if (values[0] >= values[2] || values[1] >= values[3]) {
      throw refuse(text, form);
    }
    return space.withArea(values[0], values[1], values[2], values[3]);
  }

  /** Reads {@code LAT,LON[,ALT[,HEADING]]}. */
  public static GeoOrigin origin(String text) {
    double[] values =
        numbers(
            text, ",", 2, 4, "an origin is LAT,LON,ALT[,HEADING] in decimal degrees and metres");
    return new GeoOrigin(values[0], values[1], values.length > 2 ? values[2] : 0)
        .withHeading(values.length > 3 ? values[3] : 0);
  }

  private static double[] numbers(
      String text, String separator, int fewest, int most, String form) {
    String[] parts = text.replace('\u2212', '-').split(separator, -1);
    if (parts.length < fewest
        || parts.length > most
        || !Arrays.stream(parts)
            .allMatch(p -> p.matches("\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?\\s*"))) {
      throw refuse(text, form);
    }
    return Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
  }

  private static BadInputException refuse(String text, String form) {
    return new BadInputException(Cells.show(text) + " is not valid: " + form);
  }
}
