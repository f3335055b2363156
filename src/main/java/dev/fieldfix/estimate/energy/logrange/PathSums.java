package dev.fieldfix.estimate.energy.logrange;

/** The normal equations of {@code level = power + slope · c}, kept centred against cancellation. */
public final class PathSums {
  private double count;
  private double meanC;
  private double meanY;
  private double cc;
  private double cy;
  private double yy;

  /** Adds a level at a log range. */
  public void add(double c, double y, double weight) {
    count += weight;
    double dc = c - meanC;
    double dy = y - meanY;
    meanC += dc * weight / count;
    meanY += dy * weight / count;
    cc += weight * dc * (c - meanC);
    cy += weight * dc * (y - meanY);
    yy += weight * dy * (y - meanY);
  }

  PathSums copy() {
    PathSums copy = new PathSums();
    copy.count = count;
    copy.meanC = meanC;
    copy.meanY = meanY;
    copy.cc = cc;
    copy.cy = cy;
    copy.yy = yy;
    return copy;
  }

  double count() {
    return count;
  }

  /** Returns the sum of squared residuals about a line. */
  double squares(double power, double slope) {
    double offset = meanY - power - slope * meanC;
    return Math.max(0, yy - 2 * slope * cy + slope * slope * cc + count * offset * offset);
  }

  /** Fits what a type leaves unknown. The corner of G is Σc², not the (Σc)² printed in (7). */
  public PathFit solve(SensorType type) {
    double power = type.power();
    double slope = type.slope();
    double freedom = count - type.unknowns();
    // Equal ranges leave the slope undefined; the floor then makes it zero.
    double spread = Math.max(cc, 1e-18);
    if (type.unknowns() == 2) {
      slope = cy / spread;
      power = meanY - slope * meanC;
      return new PathFit(
          power,
          slope,
          squares(power, slope),
          freedom,
          1 / count + meanC * meanC / spread,
          -meanC / spread,
          1 / spread);
    }
    double powerFactor = 0;
    double slopeFactor = 0;
    if (Double.isNaN(power)) {
      power = meanY - slope * meanC;
      powerFactor = 1 / count;
    } else if (Double.isNaN(slope)) {
      slopeFactor = 1 / (spread + count * meanC * meanC);
      slope = (cy + count * meanC * (meanY - power)) * slopeFactor;
    }
    return new PathFit(power, slope, squares(power, slope), freedom, powerFactor, 0, slopeFactor);
  }
}
