package dev.fieldfix.estimate.energy;

/** A weighted mean and variance, which can forget. */
final class Moments {
  private double weight;
  private double mean;
  private double scatter;

  void clear() {
    weight = mean = scatter = 0;
  }

  /** Adds a value that is itself uncertain by a variance. */
  void add(double value, double variance, double valueWeight) {
    if (valueWeight > 0) {
      weight += valueWeight;
      double step = value - mean;
      mean += step * valueWeight / weight;
      scatter += valueWeight * (step * (value - mean) + variance);
    }
  }

  void forget(double keep) {
    weight *= keep;
    scatter *= keep;
  }

  double weight() {
    return weight;
  }

  double mean() {
    return mean;
  }

  double variance() {
    return weight > 0 ? scatter / weight : 0;
  }
}
