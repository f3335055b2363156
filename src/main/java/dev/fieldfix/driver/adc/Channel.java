package dev.fieldfix.driver.adc;

/**
 * One input of a sensor, and how it is metered. Two channels may share an input.
 *
 * @param name what its levels are called. Sensors of one kind use one name across a site
 * @param input the converter's pin, or the column of a frame, from 0
 * @param negative the other pin of a differential pair, or {@link #SINGLE_ENDED}
 * @param floorDecibels a known noise floor, or NaN to follow it
 */
public record Channel(String name, int input, int negative, Band band, double floorDecibels) {
  public static final int SINGLE_ENDED = -1;

  public static Channel of(String name, int input) {
    return new Channel(name, input, SINGLE_ENDED, Band.ALL, Double.NaN);
  }

  public Channel against(int negativeInput) {
    return new Channel(name, input, negativeInput, band, floorDecibels);
  }

  public Channel withBand(Band passed) {
    return new Channel(name, input, negative, passed, floorDecibels);
  }

  public Channel withFloor(double decibels) {
    return new Channel(name, input, negative, band, decibels);
  }
}
