package dev.fieldfix.bounds;

import dev.fieldfix.estimate.detection.Detections;
import java.util.List;

/**
 * What one range to each anchor can tell of a position, in 2D or 3D.
 *
 * @param radiusMetres R in the chance exp(−r²/2R²) of hearing an anchor, or infinite
 */
public record RangeBound(int dimensions, double sigmaMetres, double radiusMetres) {
  /** The variance of a bearing that is uniform on the circle. */
  private static final double BEARING_VARIANCE = Math.PI * Math.PI / 3;

  /** Closer than a micrometre an anchor has no direction, and is left out. */
  private static final double LEAST_SQUARE = 1e-12;

  /** Returns the bound for anchors that are always heard. */
  public static RangeBound of(int dimensions, double sigmaMetres) {
    return new RangeBound(dimensions, sigmaMetres, Double.POSITIVE_INFINITY);
  }

  /** Returns the expected information of the ranges and of the silences. */
  public Information information(List<Spot> anchors, Spot at) {
    return add(Information.none(dimensions), anchors, at, sigmaMetres, true);
  }

  /** Returns some information with that of more anchors added. */
  public Information adding(Information known, List<Spot> anchors, Spot at) {
    return add(known, anchors, at, sigmaMetres, true);
  }

  /** Returns the expected information of the ranges alone. */
  public Information withoutSilence(List<Spot> anchors, Spot at) {
    return add(Information.none(dimensions), anchors, at, sigmaMetres, false);
  }

  /** Returns the geometric dilution of precision: the ranges' bound for each metre of noise. */
  public double gdop(List<Spot> anchors, Spot at) {
    return add(Information.none(dimensions), anchors, at, 1, false).rmse();
  }

  /**
   * Returns some information plus what Holotyak, Voloshynovskiy, Rolim and Prudyus credit to each
   * anchor's unmeasured bearing, which in 3D is the azimuth. A uniform bearing tells nothing, so
   * the result is a score that is looser than the Cramér-Rao bound, and finite on a line of
   * anchors.
   */
  public Information polar(Information classical, List<Spot> anchors, Spot at) {
    Information sum = classical;
    for (Spot anchor : anchors) {
      Spot u = at.minus(anchor);
      Spot across = new Spot(-u.y(), u.x(), 0);
      double square = across.dot(across);
      if (square > LEAST_SQUARE) {
        sum = sum.plus(chance(u.dot(u)) / (square * square * BEARING_VARIANCE), across);
      }
    }
    return sum;
  }

  /** Returns how many anchors are heard on average. */
  public double meanHeard(List<Spot> anchors, Spot at) {
    return anchors.stream().map(at::minus).mapToDouble(u -> chance(u.dot(u))).sum();
  }

  private Information add(
      Information known, List<Spot> anchors, Spot at, double sigma, boolean silence) {
    Information sum = known;
    for (Spot anchor : anchors) {
      Spot u = at.minus(anchor);
      double square = u.dot(u);
      if (square > LEAST_SQUARE) {
        double weight = chance(square) / (square * sigma * sigma);
        if (silence && Double.isFinite(radiusMetres)) {
          double area = radiusMetres * radiusMetres;
          weight += Detections.odds(square, radiusMetres) / (area * area);
        }
        sum = sum.plus(weight, u);
      }
    }
    return sum;
  }

  private double chance(double square) {
    return Double.isFinite(radiusMetres) ? Detections.chance(square, radiusMetres) : 1;
  }
}
