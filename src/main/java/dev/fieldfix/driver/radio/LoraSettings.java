package dev.fieldfix.driver.radio;

import java.util.Locale;

/**
 * A LoRa channel. All radios of a site need the same, apart from power and duty cycle.
 *
 * @param spreadingFactor 7 to 12
 * @param bandwidthKilohertz 125, 250 or 500
 * @param codingRate 5 to 8, for 4/5 to 4/8
 * @param powerDbm 2 to 17, on the PA_BOOST pin
 * @param frameBytes the largest frame to send, 64 to 255
 */
public record LoraSettings(
    long hertz,
    int spreadingFactor,
    int bandwidthKilohertz,
    int codingRate,
    int powerDbm,
    int syncWord,
    int frameBytes,
    double dutyCycle) {
  static final int PREAMBLE_SYMBOLS = 8;

  /** Rows of lowest MHz, highest MHz and duty cycle: Europe's sub-bands, then North America. */
  private static final double[][] BANDS = {
    {863, 865, 0.001},
    {865, 868, 0.01},
    {868, 868.6, 0.01},
    {868.7, 869.2, 0.001},
    {869.4, 869.65, 0.1},
    {869.7, 870, 0.01},
    // No limit is set, but radios that send at random times collide above about this.
    {902, 928, 0.1}
  };

  /** Returns the duty cycle of the known band that holds all of a channel, or NaN. */
  public static double dutyCycleAt(long hertz, int bandwidthKilohertz) {
    for (double[] band : BANDS) {
      long halfWidth = bandwidthKilohertz * 500L;
      if (hertz - halfWidth >= Math.round(band[0] * 1e6)
          && hertz + halfWidth <= Math.round(band[1] * 1e6)) {
        return band[2];
      }
    }
    return Double.NaN;
  }

  /** Returns the time on air of a payload, with an explicit header and a CRC. */
  long airTimeNanos(int bytes) {
    int bitsPerBlock = 4 * (spreadingFactor - (isLowRate() ? 2 : 0));
    int bits = Math.max(0, 8 * bytes - 4 * spreadingFactor + 28 + 16);
    int symbols = 8 + (bits + bitsPerBlock - 1) / bitsPerBlock * codingRate;
    return (4L * (PREAMBLE_SYMBOLS + symbols) + 17) * symbolNanos() / 4;
  }

  boolean isLowRate() {
    return symbolNanos() > 16_000_000;
  }

  boolean isLowBand() {
    return hertz < 525_000_000;
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "%.3f MHz, SF%d, %d kHz, %d dBm, at most %.1f%% of the time",
        (double) hertz / 1e6,
        spreadingFactor,
        bandwidthKilohertz,
        powerDbm,
        100 * dutyCycle);
  }

  private long symbolNanos() {
    return (1_000_000L << spreadingFactor) / bandwidthKilohertz;
  }
}
