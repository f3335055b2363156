package dev.fieldfix.estimate.energy;

/** What is known of one kind of energy at a site: its path loss, noise and the source's power. */
final class Channel {
  static final double PRIOR_NOISE_VARIANCE = 9;
  static final double UNKNOWN_POWER_VARIANCE = 1e8;

  int key;
  double exponent;
  double exponentVariance;

  /** The level at the region's reference range, in dB. */
  double power;

  double powerVariance = UNKNOWN_POWER_VARIANCE;

  /** Of a level about the model, in dB². */
  double noiseVariance = PRIOR_NOISE_VARIANCE;

  /** How firmly the noise variance is known, as degrees of freedom. */
  double noiseFreedom = 2;

  /** Of the sensors' gains about zero, in dB². */
  double gainSpread = 4;

  /** The fit to the snapshot at hand, averaged over the source's possible positions. */
  final Moments fittedExponent = new Moments();

  final Moments fittedPower = new Moments();

  /** The same over all snapshots so far. */
  final Moments exponents = new Moments();

  final Moments powers = new Moments();
  final Moments squaredResiduals = new Moments();

  final ErrorBudget budget = new ErrorBudget();

  Channel(SourceSettings settings) {
    double span = settings.maxExponent() - settings.minExponent();
    exponent = settings.minExponent() + span / 2;
    exponentVariance = span * span / 9 + 1e-6;
  }
}
