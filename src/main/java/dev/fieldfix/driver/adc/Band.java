package dev.fieldfix.driver.adc;

import dev.fieldfix.model.BadInputException;

/** The edges of a band-pass, where it is 3 dB down. An edge of 0 or infinity is left open. */
public record Band(double lowHertz, double highHertz) {
  public static final Band ALL = new Band(0, Double.POSITIVE_INFINITY);

  /** Parses {@code LOW:HIGH}, of which one may be left out. */
  public static Band parse(String text) {
    String edge = "(\\d+\\.?\\d*|\\.\\d+)?";
    if (text.matches(edge + ":" + edge)) {
      String[] edges = text.split(":", -1);
      double low = edges[0].isEmpty() ? 0 : Double.parseDouble(edges[0]);
      double high = edges[1].isEmpty() ? ALL.highHertz : Double.parseDouble(edges[1]);
      if (low < high) {
        return new Band(low, high);
      }
    }
    throw new BadInputException(
        "'" + text + "' is not valid: a band is LOW:HIGH in hertz, with LOW below HIGH");
  }

  /** Returns whether both edges lie below half of a sample rate. */
  public boolean fits(double rateHertz) {
    return 2 * (Double.isFinite(highHertz) ? highHertz : lowHertz) < rateHertz;
  }
}
