package dev.fieldfix.driver.uwb.dw1000;

/**
 * How a DW1000 is run. All nodes of a site need the same {@code channel} and {@code longRange}.
 *
 * @param channel 2 or 5
 * @param longRange 110 kb/s with a long preamble in place of 6.8 Mb/s
 * @param txPower the TX_POWER register, or 0 for the maker's reference value
 * @param spiHertz the bus clock once the chip is up, at most 20 MHz
 * @param rate how many exchanges a second this node starts, if the air has room
 * @param maxExchangeMillis how long the three timed frames may take: clocks wander meanwhile
 */
public record Dw1000Settings(
    int channel,
    boolean longRange,
    long txPower,
    int spiHertz,
    double rate,
    int maxExchangeMillis) {
  /** For a node that has to find its position. */
  public static final Dw1000Settings MOBILE = new Dw1000Settings(5, false, 0, 8_000_000, 30, 100);

  /** For an anchor, which mostly answers. */
  public static final Dw1000Settings ANCHOR = MOBILE.withRate(2);

  public Dw1000Settings withRate(double exchangesPerSecond) {
    return new Dw1000Settings(
        channel, longRange, txPower, spiHertz, exchangesPerSecond, maxExchangeMillis);
  }
}
