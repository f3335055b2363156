package dev.fieldfix.estimate.energy.logrange;

/**
 * What is known of one kind of sensor, in the unit of its levels. What is unknown is NaN.
 *
 * @param power the level at 1 m
 * @param slope the change of level for each unit of ln range, which is negative
 * @param sigma the noise's standard deviation
 */
public record SensorType(double power, double slope, double sigma) {
  /** Decibels in one unit of ln power. */
  public static final double DECIBELS = 10 / Math.log(10);

  /** Returns a type for levels in dB, whose power falls as range to the minus {@code exponent}. */
  public static SensorType ofDecibels(double power, double exponent, double sigma) {
    return new SensorType(power, -DECIBELS * exponent, sigma);
  }

  /** Returns a type of which at most the noise is known. */
  public static SensorType ofNoise(double sigma) {
    return new SensorType(Double.NaN, Double.NaN, sigma);
  }

  int unknowns() {
    return (Double.isNaN(power) ? 1 : 0) + (Double.isNaN(slope) ? 1 : 0);
  }
}
