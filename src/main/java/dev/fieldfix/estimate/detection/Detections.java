package dev.fieldfix.estimate.detection;

import dev.fieldfix.estimate.particle.ParticleCloud;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * What was observed at one time, and its likelihood. An anchor at distance r is heard with the
 * chance exp(−r²/2R²). With an infinite detection radius R, only the ranges count.
 */
public final class Detections {
  /** A direction is undefined on an anchor, so distances count as at least a micrometre. */
  private static final double LEAST_SQUARE = 1e-12;

  private enum Kind {
    RANGED,
    HEARD,
    MISSED
  }

  private static final class Entry {
    final DMatrix3 anchor = new DMatrix3();
    Kind kind = Kind.RANGED;
    double metres;
    double sigmaMetres;
  }

  private final double radiusMetres;
  private final Entry[] entries;
  private final DMatrix3 u = new DMatrix3();
  private int size;

  /**
   * Makes room for {@code capacity} calls of {@link #ranged}, {@link #heard} or {@link #missed}.
   */
  public Detections(int capacity, double radiusMetres) {
    this.radiusMetres = radiusMetres;
    entries = new Entry[capacity];
    for (int i = 0; i < capacity; i++) {
      entries[i] = new Entry();
    }
  }

  /** Returns the chance of hearing an anchor. */
  public static double chance(double squaredMetres, double radiusMetres) {
    return Math.exp(-squaredMetres / (2 * radiusMetres * radiusMetres));
  }

  /** Returns the odds P/(1 − P) of hearing an anchor, with no cancellation close to it. */
  public static double odds(double squaredMetres, double radiusMetres) {
    double q = squaredMetres / (2 * radiusMetres * radiusMetres);
    return 1 / (q < 1e-4 ? q * (1 + q / 2 * (1 + q / 3)) : Math.exp(q) - 1);
  }

  public void clear() {
    size = 0;
  }

  /** Adds a range to the anchor at x, y, z. That it was heard at all is added apart. */
  public void ranged(double x, double y, double z, double metres, double sigmaMetres) {
    Entry entry = add(Kind.RANGED, x, y, z);
    entry.metres = metres;
    entry.sigmaMetres = sigmaMetres;
  }

  public void heard(double x, double y, double z) {
    if (Double.isFinite(radiusMetres)) {
      add(Kind.HEARD, x, y, z);
    }
  }

  public void missed(double x, double y, double z) {
    if (Double.isFinite(radiusMetres)) {
      add(Kind.MISSED, x, y, z);
    }
  }

  /** Returns the log likelihood of a position, up to a constant. */
  public double logLikelihood(DMatrix3 at) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      Entry entry = entries[i];
      double square = offset(at, entry);
      if (entry.kind == Kind.RANGED) {
        double error = (entry.metres - Math.sqrt(square)) / entry.sigmaMetres;
        sum -= error * error / 2;
      } else if (entry.kind == Kind.HEARD) {
        sum -= square / (2 * radiusMetres * radiusMetres);
      } else {
        sum -= Math.log(1 + odds(square, radiusMetres));
      }
    }
    return sum;
  }

  /**
   * Writes the log likelihood's gradient at a position, and its curvature: the negated Hessian of
   * the paper's (9) and (10) if {@code hessian}, or else the Fisher form, which is never
   * indefinite.
   */
  public void expand(DMatrix3 at, boolean hessian, DMatrix3 score, DMatrix3x3 curvature) {
    score.zero();
    curvature.zero();
    double perArea = 1 / (radiusMetres * radiusMetres);
    double isotropic = 0;
    for (int i = 0; i < size; i++) {
      Entry entry = entries[i];
      double square = offset(at, entry);
      double pull;
      double along;
      if (entry.kind == Kind.RANGED) {
        double precision = 1 / (entry.sigmaMetres * entry.sigmaMetres);
        double ratio = entry.metres / Math.sqrt(square);
        pull = precision * (ratio - 1);
        along = precision * (hessian ? ratio : 1) / square;
      } else {
        double odds = odds(square, radiusMetres);
        boolean heard = entry.kind == Kind.HEARD;
        pull = perArea * (heard ? -1 : odds);
        double published = heard ? 0 : odds * (1 + odds);
        along = perArea * perArea * (hessian ? published : odds);
      }
      score.setTo(score.a1 + pull * u.a1, score.a2 + pull * u.a2, score.a3 + pull * u.a3);
      CommonOps_DDF3.multAddOuter(1, curvature, along, u, u, curvature);
      isotropic -= pull;
    }
    if (hessian) {
      GaussianState.addDiagonal(curvature, isotropic, 3);
    }
  }

  void weigh(ParticleCloud cloud) {
    for (int i = 0; i < size; i++) {
      Entry entry = entries[i];
      DMatrix3 at = entry.anchor;
      switch (entry.kind) {
        case RANGED -> cloud.ranged(at.a1, at.a2, at.a3, entry.metres, entry.sigmaMetres);
        case HEARD -> cloud.heard(at.a1, at.a2, at.a3, radiusMetres);
        case MISSED -> cloud.missed(at.a1, at.a2, at.a3, radiusMetres);
      }
    }
    cloud.weigh();
  }

  private Entry add(Kind kind, double x, double y, double z) {
    Entry entry = entries[size++];
    entry.kind = kind;
    entry.anchor.setTo(x, y, z);
    return entry;
  }

  /** Leaves the vector from the anchor in {@code u}, and returns its squared length. */
  private double offset(DMatrix3 at, Entry entry) {
    CommonOps_DDF3.subtract(at, entry.anchor, u);
    return Math.max(LEAST_SQUARE, CommonOps_DDF3.dot(u, u));
  }
}
