package dev.fieldfix.estimate.energy;

/**
 * A weighted fit of {@code level = power + exponent · u}, with Gaussian priors on both and the
 * exponent held to a range. Points can be taken out again.
 */
final class LineFit {
  private final double minExponent;
  private final double maxExponent;
  private double origin;
  private double w;
  private double wu;
  private double wuu;
  private double wy;
  private double wuy;
  private double wyy;

  double power;
  double exponent;

  /** The weighted sum of squares, the priors' included. */
  double cost;

  LineFit(SourceSettings settings) {
    minExponent = settings.minExponent();
    maxExponent = settings.maxExponent();
  }

  /** Starts from a channel's priors. Sums are kept about a level near the data, for precision. */
  void start(Channel channel, double powerDoubt, double nearLevel) {
    origin = nearLevel;
    w = wu = wy = 0;
    wuu = 1 / channel.exponentVariance;
    wuy = wuu * channel.exponent;
    wyy = wuy * channel.exponent;
    add(0, channel.power, 1 / (channel.powerVariance + powerDoubt));
  }

  /** Adds a point, or with a negative weight removes it. */
  void add(double u, double level, double weight) {
    double y = level - origin;
    w += weight;
    wu += weight * u;
    wuu += weight * u * u;
    wy += weight * y;
    wuy += weight * u * y;
    wyy += weight * y * y;
  }

  void solve() {
    double uu = wuu - wu * wu / w;
    double uy = wuy - wu * wy / w;
    exponent = Math.max(minExponent, Math.min(maxExponent, uy / uu));
    power = origin + (wy - exponent * wu) / w;
    cost = Math.max(0, wyy - wy * wy / w - 2 * exponent * uy + exponent * exponent * uu);
  }

  /** Returns the determinant of the information on power and exponent. */
  double information() {
    return w * wuu - wu * wu;
  }

  double exponentVariance() {
    return w / information();
  }

  double powerVariance() {
    return wuu / information();
  }
}
