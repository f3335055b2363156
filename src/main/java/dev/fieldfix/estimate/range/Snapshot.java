package dev.fieldfix.estimate.range;

/**
 * Ranges taken as simultaneous, and how well a position fits them. A set of ranges is a bit mask of
 * their indices.
 */
final class Snapshot {
  static final int CAPACITY = 16;

  /**
   * An outlier of e metres has the density exp(−cost) / (1 + e)². A blocked path reads long, so a
   * short one is rarer. An anchor that is already under suspicion is expected to go on erring.
   */
  private static final double LONG_OUTLIER_COST = 2.7;

  private static final double SHORT_OUTLIER_COST = 3.7;
  private static final double SUSPECT_DISCOUNT = 2.5;

  /** No range within three sigma is an outlier. */
  private static final double LEAST_OUTLIER_COST = 4.5;

  /** Users give an area roughly, so leaving it by this much costs like one sigma. */
  private static final double EDGE_METRES = 0.1;

  private static final double OUTSIDE_COST = 9;
  private static final int ITERATIONS = 12;

  final Region region;
  private final Point[] anchors = new Point[CAPACITY];
  private final double[] metres = new double[CAPACITY];
  private final double[] extraVariance = new double[CAPACITY];
  private final double[] weight = new double[CAPACITY];
  private final Symmetric3 normal = new Symmetric3();
  private final Point step = new Point();
  private final Point pull = new Point();
  private int size;
  private double sigma;
  private double logNormaliser;
  private int suspects;

  Snapshot(Region region) {
    this.region = region;
    for (int i = 0; i < CAPACITY; i++) {
      anchors[i] = new Point();
    }
  }

  void clear() {
    size = 0;
    suspects = 0;
  }

  /** Puts the range last added under suspicion. */
  void suspectLast() {
    suspects |= 1 << (size - 1);
  }

  /** Gives each of two anchors the other's range. */
  void exchange(int i, int j) {
    double kept = metres[i];
    metres[i] = metres[j];
    metres[j] = kept;
  }

  /** Returns whether a fit is so good that calling one more range an outlier could not beat it. */
  boolean isConclusive(Fit fit, int set) {
    return fit.inliers == set
        && fit.misfit < LEAST_OUTLIER_COST + 0.25 * (size - region.dimensions)
        && region.outsideSquared(fit.at) == 0;
  }

  /** Returns whether a fit with one outlier at most would hardly gain from having two. */
  boolean needsNoSecondOutlier(Fit fit) {
    if (suspects != 0) {
      return isConclusive(fit, fit.inliers);
    }
    int more = fit.inliers == all() ? 2 : 1;
    return fit.misfit < more * LEAST_OUTLIER_COST + 0.5 * (size - region.dimensions)
        && region.outsideSquared(fit.at) == 0;
  }

  /** Multiplies every range by a factor. */
  void rescale(double factor) {
    for (int i = 0; i < size; i++) {
      metres[i] *= factor;
    }
  }

  /** Returns the mean of a set of ranges, which is not empty, and at least a metre. */
  double typicalMetres(int set) {
    double sum = 0;
    for (int rest = set; rest != 0; rest &= rest - 1) {
      sum += metres[Integer.numberOfTrailingZeros(rest)];
    }
    return Math.max(1, sum / Math.max(1, Integer.bitCount(set)));
  }

  /** Adds a range, with any variance that it has beyond the common noise. */
  void add(Point anchor, double range, double variance) {
    anchors[size].setTo(anchor);
    metres[size] = range;
    extraVariance[size++] = variance;
  }

  /** Sets the noise common to all the ranges. Call it after the last {@link #add}. */
  void setSigma(double sigmaMetres) {
    sigma = sigmaMetres;
    double total = 0;
    for (int i = 0; i < size; i++) {
      weight[i] = 1 / (sigma * sigma + extraVariance[i]);
      total += weight[i];
    }
    logNormaliser = 0.5 * Math.log(2 * Math.PI * size / total);
  }

  int size() {
    return size;
  }

  int all() {
    return (1 << size) - 1;
  }

  Point anchor(int i) {
    return anchors[i];
  }

  double metres(int i) {
    return metres[i];
  }

  double sigma() {
    return sigma;
  }

  /** Returns what must be added to a cost to compare it with one under another sigma. */
  double sigmaCost() {
    return Math.max(0, size - region.dimensions) * logNormaliser;
  }

  /** Returns by how much a range reads long, seen from a position. */
  double residual(int i, Point at) {
    return metres[i] - at.distanceTo(anchors[i]);
  }

  /** Returns, as a set, the range of a set that reads longest from a position. */
  int longest(int set, Point at) {
    int longest = 0;
    double most = 0;
    for (int rest = set; rest != 0; rest &= rest - 1) {
      double e = residual(Integer.numberOfTrailingZeros(rest), at);
      if (longest == 0 || e > most) {
        most = e;
        longest = Integer.lowestOneBit(rest);
      }
    }
    return longest;
  }

  /** Scores a fit's position, and finds its inliers. */
  void score(Fit fit) {
    double cost =
        Math.min(OUTSIDE_COST, region.outsideSquared(fit.at) * (0.5 / (EDGE_METRES * EDGE_METRES)));
    int inliers = 0;

    double ofInliers = 0;
    for (int i = 0; i < size; i++) {
      double e = residual(i, fit.at);
      double misfit = 0.5 * e * e * weight[i];
      double cap =
          misfit < LEAST_OUTLIER_COST - SUSPECT_DISCOUNT ? LEAST_OUTLIER_COST : outlierCost(i, e);
      if (misfit < cap) {
        inliers |= 1 << i;
        ofInliers += misfit;
      } else {
        cost += cap;
      }
    }
    fit.cost = cost + ofInliers;
    fit.misfit = ofInliers;
    fit.inliers = inliers;
  }

  private double outlierCost(int i, double e) {
    double cost =
        (e > 0 ? LONG_OUTLIER_COST : SHORT_OUTLIER_COST)
            + 2 * Math.log(1 + Math.abs(e))
            - logNormaliser;
    return Math.max(LEAST_OUTLIER_COST, cost) - ((suspects >> i & 1) != 0 ? SUSPECT_DISCOUNT : 0);
  }

  /**
   * Returns the variance within which the ranges hold a fit along a direction to second order. In
   * the anchors' own plane that is all they say of height, and a linear filter cannot hear it.
   */
  double curvedVariance(Fit fit, Point direction) {
    normal.clear();
    pull.set(0, 0, 0);
    double information = 0;
    for (int i = 0; i < size; i++) {
      if (fit.agrees(i)) {
        double distance = step.setDifference(fit.at, anchors[i]).length() + 0.1;
        double bend = 0.5 / distance;
        normal.addOuter(weight[i] / (distance * distance), step.x, step.y, step.z);
        pull.add(weight[i] * bend / distance, step);
        information += weight[i] * bend * bend;
      }
    }
    // What a move across the direction can mimic says nothing.
    normal.addOuter(1e6, direction.x, direction.y, direction.z);
    normal.addDiagonal(1e-3, region.isSolid() ? 1e-3 : 1e6);
    normal.invert();
    return 1 / Math.sqrt(Math.max(1e-12, information - normal.along(pull)));
  }

  /** Moves a fit downhill on a set of ranges, by damped Gauss-Newton, and scores it on all. */
  void refine(Fit fit, int set) {
    for (int round = 0; round < ITERATIONS && set != 0; round++) {
      double reach = linearise(fit.at, set);
      normal.invert();
      double moved = normal.apply(step).length();
      fit.at.add(moved > reach ? reach / moved : 1, step);
      // The error left is of second order in the step.
      if (moved < 0.3 * sigma) {
        break;
      }
    }
    score(fit);
  }

  /** Refines a fit on whichever ranges agree with it, until that set stays the same. */
  void settle(Fit fit) {
    score(fit);
    int used = 0;
    for (int round = 0; round < 3 && used != fit.inliers; round++) {
      used = fit.inliers;
      refine(fit, used);
    }
  }

  /**
   * Writes the covariance of a fit. Along a direction that the ranges leave open it stays within a
   * share of their length, where a straight line still follows their circles.
   */
  void covariance(Fit fit, Symmetric3 into) {
    into.clear();
    double longest = 1;
    for (int i = 0; i < size; i++) {
      if ((fit.inliers >> i & 1) != 0) {
        double distance = step.setDifference(fit.at, anchors[i]).length() + 1e-9;
        into.addOuter(weight[i] / (distance * distance), step.x, step.y, step.z);
        longest = Math.max(longest, distance);
      }
    }
    double open = Math.max(1 + sigma, 0.2 * longest);
    double vertical =
        Math.min(Math.min(open, 1 + sigma), Math.max(0.01, 0.5 * region.heightSpan()));
    into.addDiagonal(1 / (open * open), 1 / (vertical * vertical));
    if (!region.isSolid()) {
      into.pinZ();
    }
    into.invert();
    into.zz = region.isSolid() ? into.zz : 0;
  }

  /** Builds the normal equations at a point, and returns how far a step from it can be trusted. */
  private double linearise(Point at, int set) {
    normal.clear();
    double gx = 0;
    double gy = 0;
    double gz = 0;
    double curvature = 0;
    double total = 0;
    double reach = 1;
    for (int i = 0; i < size; i++) {
      if ((set >> i & 1) != 0) {
        double dx = at.x - anchors[i].x;
        double dy = at.y - anchors[i].y;
        double dz = at.z - anchors[i].z;
        double distance = Math.sqrt(dx * dx + dy * dy + dz * dz) + 1e-9;
        double inverse = 1 / distance;
        double force = weight[i] * (metres[i] - distance) * inverse;
        normal.addOuter(weight[i] * inverse * inverse, dx, dy, dz);
        gx += force * dx;
        gy += force * dy;
        gz += force * dz;
        curvature -= force;
        total += weight[i];
        reach = distance > reach ? distance : reach;
      }
    }
    // Ranges that read short curve the cost across their line of sight, which Gauss-Newton omits.
    double damping = Math.max(0, curvature) + 1e-5 * total;
    normal.addDiagonal(damping, damping);
    if (!region.isSolid()) {
      normal.pinZ();
      gz = 0;
    }
    step.set(gx, gy, gz);
    return 0.5 * reach;
  }
}
