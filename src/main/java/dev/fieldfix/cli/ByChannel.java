package dev.fieldfix.cli;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Names;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An option's number for each channel: {@code 2} for all, or {@code acoustic=1.3,seismic=3}. */
final class ByChannel {
  private final Map<Integer, Double> values = new HashMap<>();

  ByChannel(String option, @Nullable String text, double least, double greatest) {
    for (String part : text == null ? new String[0] : text.split(",", -1)) {
      int sign = part.lastIndexOf('=');
      values.put(
          sign < 0 ? Names.NONE : Names.keyOf(part.substring(0, sign)),
          number(option, part.substring(sign + 1), least, greatest));
    }
  }

  static double number(String option, String text, double least, double greatest) {
    String refusal =
        option + " needs a number from " + least + " to " + greatest + ", not '" + text + "'";
    try {
      double value = Double.parseDouble(text);
      if (value >= least && value <= greatest) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw new BadInputException(refusal, e);
    }
    throw new BadInputException(refusal);
  }

  /** Returns a channel's number, or NaN. */
  double of(int channel) {
    return values.getOrDefault(channel, values.getOrDefault(Names.NONE, Double.NaN));
  }
}
