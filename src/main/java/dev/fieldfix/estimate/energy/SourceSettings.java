package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Space;

/**
 * What is known about a source and its sensors beforehand.
 *
 * @param space where the source can be
 * @param minExponent the least path-loss exponent: power falls as range to the minus this
 * @param maxExponent the greatest
 * @param falseAlarmRate the share of source-free events or windows that pass the detection test
 */
public record SourceSettings(
    Space space, double minExponent, double maxExponent, double falseAlarmRate) {
  /** Position, power and exponent are four unknowns. */
  public static final int MIN_SENSORS = 4;

  /** The most channel names that one site may use. */
  public static final int MAX_CHANNELS = 8;

  public SourceSettings {
    if (!(minExponent > 0 && minExponent <= maxExponent && maxExponent <= 10)) {
      throw new BadInputException(
          "the exponent must lie above 0 and up to 10, lowest first, such as 1:4");
    }
    if (!(falseAlarmRate >= 1e-4 && falseAlarmRate <= 0.5)) {
      throw new BadInputException("the false-alarm rate must be from 0.0001 to 0.5");
    }
  }

  /** Returns the defaults: an exponent from 1 to 4, and 1% of false alarms. */
  public static SourceSettings of(Space space) {
    return new SourceSettings(space, 1, 4, 0.01);
  }

  public SourceSettings withExponent(double least, double greatest) {
    return new SourceSettings(space, least, greatest, falseAlarmRate);
  }

  public SourceSettings withFalseAlarmRate(double rate) {
    return new SourceSettings(space, minExponent, maxExponent, rate);
  }
}
