package dev.fieldfix.estimate.range;

import org.jspecify.annotations.Nullable;

/**
 * The room in which a {@link Supervisor} weighs the latest ranges of all anchors together. It keeps
 * nothing from one use to the next, so a tracker and its checkpoints share one.
 */
final class Review {
  /** What the ranges are allowed to have changed by, per second of age, with no track to say. */
  private static final double UNKNOWN_SPEED = 1;

  /** Unmodelled bias, below which no audit should split hairs. */
  private static final double FLOOR_VARIANCE = 0.05 * 0.05;

  private static final double MOST_DRIFT_VARIANCE = 0.07 * 0.07;
  private static final double FIRST_SIGMA_METRES = 0.1;
  private static final double FIRST_SIGMA_SHARE = 0.004;
  private static final double[] SCALE_ERRORS = {-0.05, -0.025, 0.025, 0.05, 0.075, 0.1};
  private static final double SCALE_ERROR_COST = 3.5;

  /** What a track is worth against a snapshot, in cost: more if it has ranges to spare. */
  private static final double TRACK_CREDIT = 4;

  private static final double CHECKED_TRACK_CREDIT = 8;

  private static final Point UP = new Point().set(0, 0, 1);
  private static final double RING_HEIGHT_VARIANCE = 1;

  final Snapshot ranges;
  final Mirror mirror;

  /** The position that the ranges, and the track if there is one, point to. */
  final Fit best = new Fit();

  /** Where the filter has the node. */
  final Point tracked = new Point();

  /** The slot behind each range of the snapshot. */
  final int[] slots = new int[Snapshot.CAPACITY];

  /** By how much {@link #best} beats the fit nearest the track; 0 if it is that fit. */
  double lead;

  /** Whether swapped ids leave two positions that fit alike. */
  boolean swapsTie;

  private final Multilateration solver;
  private final Fit rival = new Fit();
  private final Point anchor = new Point();
  private final Symmetric3 spread = new Symmetric3();
  private final double[] sorted = new double[Snapshot.CAPACITY];

  Review(Region region) {
    ranges = new Snapshot(region);
    mirror = new Mirror(ranges);
    solver = new Multilateration(ranges);
  }

  /**
   * Gathers each anchor's newest range since a time, corrected by a filter's calibration if one is
   * given.
   */
  int gatherRaw(
      ActiveAnchors anchors, @Nullable RangeFilter filter, long sinceNanos, long nowNanos) {
    ranges.clear();
    for (int slot = 0; slot < anchors.size(); slot++) {
      AnchorRecord record = anchors.get(slot);
      if (record.heardNanos >= sinceNanos) {
        double moved = UNKNOWN_SPEED * 1e-9 * (nowNanos - record.heardNanos);
        slots[ranges.size()] = slot;
        ranges.add(
            anchors.position(record.anchor, anchor),
            filter == null ? record.metres : filter.distanceOf(record.metres),
            moved * moved + record.claimedVariance);
      }
    }
    return ranges.size();
  }

  /** Gathers the fresh anchors' median residuals, as ranges to where the track has the node now. */
  int gatherSmoothed(ActiveAnchors anchors, RangeFilter filter, long nowNanos) {
    filter.motion.position(tracked);
    ranges.clear();
    for (int slot = 0; slot < anchors.size(); slot++) {
      AnchorRecord record = anchors.get(slot);
      if (anchors.isFresh(slot, nowNanos) && record.hasResidual()) {
        double metres =
            anchors.position(record.anchor, anchor).distanceTo(tracked)
                + record.medianResidual(sorted);
        slots[ranges.size()] = slot;
        ranges.add(
            anchor,
            metres,
            filter.motion.stalenessVariance(1e-9 * (nowNanos - record.heardNanos))
                + record.claimedVariance);
        if (record.trust.leftOut || record.refused >= 2) {
          ranges.suspectLast();
        }
      }
    }
    return ranges.size();
  }

  /**
   * Returns whether most of the gathered ranges, with two to spare, fit a position this closely.
   */
  boolean fitsWithin(double sigmaMetres) {
    if (ranges.size() < ranges.region.dimensions + 2) {
      return false;
    }
    ranges.setSigma(sigmaMetres);
    solver.solve(best);
    return best.agreeing() >= ranges.region.dimensions + 2
        && 2 * best.agreeing() > ranges.size()
        && meanSquare() < 2 * sigmaMetres * sigmaMetres;
  }

  /** Solves the gathered ranges by themselves. */
  void solveAlone(RangeNoise noise) {
    solver.solveWithUnknownNoise(expectedSigma(noise), best);
  }

  /**
   * Solves ranges of which nothing is known yet, and returns the scale error that they show, if
   * any. On a large site a few percent would otherwise pass for one anchor that is far off.
   */
  double solveUncalibrated() {
    double typical = ranges.typicalMetres(ranges.all());
    double expected = FIRST_SIGMA_METRES + FIRST_SIGMA_SHARE * Math.min(typical, 100);
    double leastCost = solver.solveWithUnknownNoise(expected, best);
    double sigma = ranges.sigma();
    double chosen = 0;
    boolean unexplained = sigma > expected || best.inliers != ranges.all();
    for (int i = 0;
        i < SCALE_ERRORS.length && unexplained && ranges.size() > ranges.region.dimensions + 1;
        i++) {
      ranges.rescale(1 / (1 + SCALE_ERRORS[i]));
      double cost = SCALE_ERROR_COST + solver.solveWithUnknownNoise(expected, rival);
      if (cost < leastCost
          && rival.inliers == ranges.all()
          && ranges.sigma() < 0.5 * typical * Math.abs(SCALE_ERRORS[i])) {
        leastCost = cost;
        sigma = ranges.sigma();
        chosen = SCALE_ERRORS[i];
        best.setTo(rival);
      }
      ranges.rescale(1 + SCALE_ERRORS[i]);
    }
    ranges.rescale(1 / (1 + chosen));
    ranges.setSigma(sigma);
    return chosen;
  }

  /** Solves the gathered ranges, giving the track the benefit of the doubt. */
  void solveBeside(RangeFilter filter) {
    double sigma = expectedSigma(filter.noise);
    ranges.setSigma(sigma);
    best.at.setTo(tracked);
    ranges.settle(best);
    lead = 0;
    swapsTie = false;
    if (ranges.isConclusive(best, ranges.all())) {
      return;
    }
    solver.solveWithUnknownNoise(sigma, rival);

    best.at.setTo(tracked);
    ranges.settle(best);
    double credit =
        best.agreeing() > ranges.region.dimensions ? CHECKED_TRACK_CREDIT : TRACK_CREDIT;
    double variance = filter.motion.spread() + 0.01;
    double gain =
        best.cost
            + departure(best, variance, credit)
            - rival.cost
            - departure(rival, variance, credit);
    if (gain > 0) {
      lead = gain;
      best.setTo(rival);
    }
    swapsTie = solver.swapsTie() && best.agreeing() <= ranges.size() - 2;
  }

  /** Returns whether {@link #best} is somewhere else than the track, beyond the error of both. */
  boolean contradicts(RangeFilter filter) {
    double apart = anchor.setDifference(best.at, tracked).length();
    if (lead == 0 || apart < 0.5) {
      return false;
    }
    ranges.covariance(best, spread);
    return apart * apart
        > 6 * (spread.along(anchor) / (apart * apart) + Math.min(1, filter.motion.spread()));
  }

  /**
   * Returns the mean square of the inliers' residuals, per degree of freedom; NaN if none is left.
   */
  double meanSquare() {
    double sum = 0;
    for (int i = 0; i < ranges.size(); i++) {
      double e = best.agrees(i) ? ranges.residual(i, best.at) : 0;
      sum += e * e;
    }
    int spare = best.agreeing() - ranges.region.dimensions;
    return spare > 0 ? sum / spare : Double.NaN;
  }

  /** Returns the mean of the ranges that agree. */
  double typicalMetres() {
    return ranges.typicalMetres(best.inliers);
  }

  /** Puts the filter at {@link #best}, with a velocity that may be off by so many m/s. */
  void seat(RangeFilter filter, Point velocity, double speedDoubt) {
    anchor.set(0, 0, 0);
    for (int i = 0; i < ranges.size(); i++) {
      anchor.add(1.0 / ranges.size(), ranges.anchor(i));
    }
    ranges.setSigma(Math.max(0.2, 1.5 * ranges.sigma()));
    ranges.covariance(best, spread);
    filter.motion.place(best.at, spread, velocity, speedDoubt, anchor);
  }

  /**
   * Tells the filter what the ranges say to second order, where it has let its doubt grow past
   * that.
   */
  void steady(RangeFilter filter) {
    if (best.agreeing() >= 2) {
      filter.motion.hold(mirror.normal, best.at, ranges.curvedVariance(best, mirror.normal));
    }
    if (mirror.isRing()) {
      // Nothing holds a node on its circle, and a height that ran free would drag x and y along.
      double height = ranges.region.likelyHeight(ranges.anchor(0).z);
      filter.motion.hold(UP, anchor.set(0, 0, height), RING_HEIGHT_VARIANCE);
    }
  }

  private double departure(Fit fit, double variance, double most) {
    double apart = fit.at.distanceTo(tracked);
    return Math.min(most, 0.5 * apart * apart / variance);
  }

  private static double expectedSigma(RangeNoise noise) {
    // A faulty anchor inflates the learnt drift, which must not then excuse it.
    return Math.sqrt(
        FLOOR_VARIANCE
            + noise.jitterVariance()
            + Math.min(noise.driftVariance(), MOST_DRIFT_VARIANCE));
  }
}
