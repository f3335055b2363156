package dev.fieldfix.driver.adc;

/**
 * What a microcontroller prints: a line of numbers for each moment.
 *
 * @param rateHertz lines a second
 * @param bits the samples' resolution, or 0 if the numbers are levels in dB
 * @param signed whether samples lie about 0, and not from 0 up
 * @param counted whether each line starts with a count that rises by one, and may wrap
 * @param columns the numbers on a line, not counting that one
 */
public record LineFormat(double rateHertz, int bits, boolean signed, boolean counted, int columns) {
  public static LineFormat ofLevels(double rateHertz, boolean counted, int columns) {
    return new LineFormat(rateHertz, 0, true, counted, columns);
  }

  boolean holdsLevels() {
    return bits == 0;
  }

  /** Returns a sample in units of full scale, or a level as it is, or NaN if it cannot be one. */
  double scale(double printed) {
    if (holdsLevels()) {
      return Math.abs(printed) <= 300 ? printed : Double.NaN;
    }
    double sample = Math.scalb(printed, 1 - bits) - (signed ? 0 : 1);
    return Math.abs(sample) <= 1 ? sample : Double.NaN;
  }
}
