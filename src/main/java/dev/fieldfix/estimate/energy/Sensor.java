package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Level;

/** One channel of one node: where it is, its latest level, and what has been learnt of it. */
final class Sensor {
  /** A minute at the usual rate. */
  static final int GONE_WINDOWS = 240;

  /** Its place in {@link Sensors}. */
  int index;

  int node;
  int channelKey;

  /** The index of its channel in {@link Sensors}. */
  int channel;

  double x;
  double y;

  /** Metres above the source's plane. */
  double height;

  double positionVariance;

  /** The level in the snapshot at hand, in dB. */
  double level;

  Level.Bound bound = Level.Bound.NONE;

  /** How far the level stands above the noise floor in dB, or NaN. */
  double overFloor = Double.NaN;

  /** How many levels are averaged in {@link #level}; 0 outside a snapshot. */
  int pending;

  long heardNanos;

  /** The gain learnt so far, in dB, and its variance. */
  double gain;

  double gainVariance;
  double gainSum;
  double gainWeight;

  /** The level less the model's, before the learnt gain, in the snapshot at hand. */
  double residual;

  double residualVariance;

  double previousResidual = Double.NaN;

  /** The share of the lasting error's variance that the tracker has not yet resolved. */
  double shadowDoubt = 1;

  /** The running mean of the residual, which shows a fault, and the number of windows in it. */
  double offset;

  int offsetCount;
  double previousLevel = Double.NaN;

  /** The level less the one before it, or NaN. */
  double change;

  int repeats;
  int missedWindows;
  boolean faulty;
  boolean stuck;

  /** Returns whether it has been silent for so long that it has probably been taken away. */
  boolean isGone() {
    return missedWindows >= GONE_WINDOWS;
  }

  /** Hands this place to a sensor of which nothing is known. */
  void assign(Level first, int channelIndex) {
    node = first.node;
    channelKey = first.channel;
    channel = channelIndex;
    heardNanos = first.timeNanos;
    gain = gainVariance = gainSum = gainWeight = residual = residualVariance = offset = 0;
    previousResidual = previousLevel = Double.NaN;
    shadowDoubt = 1;
    offsetCount = repeats = missedWindows = 0;
    faulty = stuck = false;
  }

  boolean usable() {
    return !faulty && !stuck;
  }

  /** Returns whether the residual says anything: a bound that the model respects does not. */
  boolean informs() {
    return switch (bound) {
      case NONE -> true;
      case CLIPPED -> residual > gain;
      case AT_FLOOR -> residual < gain;
    };
  }

  /** Returns the variance in dB² that doubt about the sensor's position adds to its level. */
  double placementVariance(double exponent, double squaredRange) {
    double slope = Region.DECIBELS_PER_NEPER * exponent;
    return positionVariance == 0 ? 0 : slope * slope * positionVariance / squaredRange;
  }
}
