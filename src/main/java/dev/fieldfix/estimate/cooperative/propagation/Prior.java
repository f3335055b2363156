package dev.fieldfix.estimate.cooperative.propagation;

import dev.fieldfix.estimate.cooperative.RaisedCosine;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Where a node is before any range: a raised cosine or a uniform law on each axis, or a point. */
public final class Prior {
  private final double[] centre;
  private final double[] halfWidth;
  private final boolean cosine;

  private Prior(double[] centre, double[] halfWidth, boolean cosine) {
    this.centre = centre;
    this.halfWidth = halfWidth;
    this.cosine = cosine;
  }

  /** Returns an anchor's prior. */
  public static Prior point(double... at) {
    return new Prior(at.clone(), new double[at.length], false);
  }

  public static Prior raisedCosine(double halfWidth, double... centre) {
    double[] widths = new double[centre.length];
    Arrays.fill(widths, halfWidth);
    return new Prior(centre.clone(), widths, true);
  }

  public static Prior uniform(double[] low, double[] high) {
    double[] centre = new double[low.length];
    double[] widths = new double[low.length];
    Arrays.setAll(centre, k -> (low[k] + high[k]) / 2);
    Arrays.setAll(widths, k -> (high[k] - low[k]) / 2);
    return new Prior(centre, widths, false);
  }

  public int dimensions() {
    return centre.length;
  }

  public double[] centre() {
    return centre.clone();
  }

  /** Returns half the width of the support along an axis. */
  public double halfWidth(int axis) {
    return halfWidth[axis];
  }

  public boolean isPoint() {
    return halfWidth[0] == 0;
  }

  public boolean isRaisedCosine() {
    return cosine;
  }

  public double[] sample(SplittableRandom random) {
    double[] point = centre();
    for (int k = 0; k < point.length; k++) {
      double share = random.nextDouble();
      point[k] +=
          cosine ? RaisedCosine.quantile(share, halfWidth[k]) : (2 * share - 1) * halfWidth[k];
    }
    return point;
  }

  double low(int axis) {
    return centre[axis] - halfWidth[axis];
  }

  double high(int axis) {
    return centre[axis] + halfWidth[axis];
  }

  /** Returns the density of one axis, up to a constant. */
  double density(int axis, double value) {
    double offset = value - centre[axis];
    if (cosine) {
      return RaisedCosine.density(offset, halfWidth[axis]);
    }
    return Math.abs(offset) <= halfWidth[axis] ? 1 : 0;
  }

  double density(Cloud cloud, int i) {
    double product = 1;
    for (int k = 0; k < centre.length; k++) {
      product *= density(k, cloud.axes[k][i]);
    }
    return product;
  }

  /** Returns the first derivative of the negated log density, inside the support. */
  double slope(int axis, double value) {
    double rate = Math.PI / (2 * halfWidth[axis]);
    return cosine ? 2 * rate * Math.tan(rate * (value - centre[axis])) : 0;
  }

  /** Returns its second derivative. */
  double curvature(int axis, double value) {
    double rate = Math.PI / (2 * halfWidth[axis]);
    double cos = Math.cos(rate * (value - centre[axis]));
    return cosine ? 2 * rate * rate / (cos * cos) : 0;
  }
}
