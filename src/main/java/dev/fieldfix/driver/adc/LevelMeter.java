package dev.fieldfix.driver.adc;

/** The mean square of one window of samples about their mean, after a band-pass. */
final class LevelMeter {
  /** Some paths stop short of the last code: sound that has been through mu-law, at 0.9803. */
  private static final double NEARLY_FULL = 0.98;

  private final BandPass filter;
  private final boolean unbounded;
  private final double clipsAt;
  private long count;
  private double mean;
  private double squares;
  private double least;
  private double most;

  /**
   * Makes a meter for samples whose full scale is -1 to 1.
   *
   * @param bits their resolution, or 0 for floating point, which may go past full scale
   */
  LevelMeter(Band band, double rateHertz, int bits) {
    filter = new BandPass(band, rateHertz);
    unbounded = bits == 0;
    clipsAt = Math.min(NEARLY_FULL, 1 - Math.scalb(2.0, -bits));
    clear();
  }

  void add(double sample) {
    least = Math.min(least, sample);
    most = Math.max(most, sample);
    double value = filter.apply(sample);
    // Welford's update, since a bias may be a million times the signal.
    double step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
  }

  long count() {
    return count;
  }

  /** Returns the level in dB re full scale, or NaN if the samples were all alike. */
  double decibels() {
    return most > least && squares > 0 ? 10 * Math.log10(squares / count) : Double.NaN;
  }

  boolean isClipped() {
    double peak = Math.max(most, -least);
    return unbounded ? peak == 1 : peak >= clipsAt;
  }

  /** Starts the next window. The filter runs on. */
  void clear() {
    count = 0;
    mean = 0;
    squares = 0;
    least = Double.POSITIVE_INFINITY;
    most = Double.NEGATIVE_INFINITY;
  }
}
