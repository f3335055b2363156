package dev.fieldfix.estimate.range;

/**
 * Finds the position that best fits a {@link Snapshot} of two or more ranges, with no initial guess
 * and despite outliers. The usual cases, no outlier or one, take a short cut. Otherwise it tries
 * the intersections of the smallest sets of ranges, which leaves no false minimum to fall into.
 */
final class Multilateration {
  /** When the noise is in doubt, it is tried at this many levels, each a multiple of the last. */
  private static final int RUNGS = 5;

  private static final double RUNG_RATIO = 2.5;
  private static final double RUNG_COST = 2.5;

  private static final double SWAP_COST = 4;
  private static final double TIE_COST = 3;
  private static final int MOST_SUBSETS = 120;

  private final Snapshot ranges;
  private final Region region;
  private final Fit trial = new Fit();
  private final Fit rung = new Fit();
  private final Fit swapped = new Fit();
  private final Symmetric3 scatter = new Symmetric3();
  private final Point withAll = new Point();
  private final Point centre = new Point();
  private final Point first = new Point();
  private final Point second = new Point();
  private final Point normal = new Point();
  private boolean swapsTie;

  Multilateration(Snapshot ranges) {
    this.ranges = ranges;
    region = ranges.region;
  }

  /**
   * Solves for the position and for the noise level, which it leaves set in the snapshot. One range
   * far off and all ranges noisy are thereby weighed against each other. Returns the cost of both.
   */
  double solveWithUnknownNoise(double expectedSigma, Fit best) {
    double leastCost = Double.POSITIVE_INFINITY;
    double bestSigma = expectedSigma;
    double sigma = expectedSigma;
    for (int i = 0; i < RUNGS; i++) {
      ranges.setSigma(sigma);
      double cost = ranges.sigmaCost() + RUNG_COST * i;
      if (cost < leastCost) {
        solve(rung);
        if (cost + rung.cost < leastCost) {
          leastCost = cost + rung.cost;
          bestSigma = sigma;
          best.setTo(rung);
        }
      }
      sigma *= RUNG_RATIO;
    }
    ranges.setSigma(expectedSigma);
    swapsTie = false;
    boolean troubled = bestSigma > expectedSigma || best.inliers != ranges.all();
    if (troubled
        && ranges.size() > region.dimensions + 1
        && solveSwapped(leastCost - ranges.sigmaCost(), best)) {
      return ranges.sigmaCost() + best.cost;
    }
    ranges.setSigma(bestSigma);
    return leastCost;
  }

  /** Solves at the snapshot's noise level. */
  void solve(Fit best) {
    int all = ranges.all();
    int spare = ranges.size() - region.dimensions;
    solveLinear(all, best.at);
    ranges.refine(best, all);
    if (spare > 0 && ranges.isConclusive(best, all)) {
      return;
    }
    if (spare > 1 && dropOne(best) && spare > 3) {
      return;
    }
    trySubsets(best);
    trial.setTo(best);
    ranges.settle(trial);
    keepBetter(best);
    // A fit leans towards a modest outlier, which then passes for an inlier.
    int agreed = best.agreeing() > region.dimensions + 1 ? best.inliers : 0;
    for (int rest = agreed; rest != 0; rest &= rest - 1) {
      trial.setTo(best);
      ranges.refine(trial, agreed & ~Integer.lowestOneBit(rest));
      keepBetter(best);
    }
  }

  /**
   * Looks for two ranges that make all fit once exchanged. The fit leaves those two out, but rests
   * on them: with few anchors, the others alone might fit elsewhere too.
   */
  private boolean solveSwapped(double costToBeat, Fit best) {
    swapped.cost = Double.POSITIVE_INFINITY;
    double rivalCost = Double.POSITIVE_INFINITY;
    double apartMetres = 0;
    for (int i = 0; i < ranges.size(); i++) {
      for (int j = i + 1; j < ranges.size(); j++) {
        ranges.exchange(i, j);
        solveLinear(ranges.all(), trial.at);
        ranges.refine(trial, ranges.all());
        ranges.exchange(i, j);
        if (trial.inliers != ranges.all()) {
          continue;
        }
        if (trial.at.distanceTo(swapped.at) > 0.5 + 3 * ranges.sigma()) {
          rivalCost = Math.min(rivalCost, Math.max(trial.cost, swapped.cost));
        }
        if (trial.cost < swapped.cost) {
          swapped.setTo(trial);
          swapped.inliers &= ~(1 << i | 1 << j);
          apartMetres = Math.abs(ranges.metres(i) - ranges.metres(j));
        }
      }
    }
    swapped.cost += SWAP_COST;
    if (swapped.cost >= costToBeat) {
      return false;
    }
    // Multipath alone can make two similar ranges look exchanged.
    swapsTie = apartMetres > 1 && rivalCost + SWAP_COST < swapped.cost + TIE_COST;
    best.setTo(swapped);
    return true;
  }

  /**
   * Returns whether the last {@link #solveWithUnknownNoise} found that two different swaps, at two
   * places, fit alike. In a symmetric hall, swapping one pair is the mirror image of swapping
   * another.
   */
  boolean swapsTie() {
    return swapsTie;
  }

  /**
   * Tries leaving out one range at a time, the longest-reading first, until the rest fit better
   * than most right fits do. Returns whether one outlier explains all.
   */
  private boolean dropOne(Fit best) {
    int all = ranges.all();
    double snug = 0.5 * (ranges.size() - region.dimensions + 1);
    withAll.setTo(best.at);
    for (int untried = all; untried != 0; ) {
      int suspect = ranges.longest(untried, withAll);
      untried &= ~suspect;
      solveLinear(all & ~suspect, trial.at);
      ranges.refine(trial, all & ~suspect);
      keepBetter(best);
      if (best.inliers == (all & ~suspect) && best.misfit < snug) {
        break;
      }
    }
    return best.agreeing() >= ranges.size() - 1 && ranges.needsNoSecondOutlier(best);
  }

  /** Least squares on the differences of squared ranges, which are linear in the position. */
  private void solveLinear(int set, Point into) {
    centre.set(0, 0, 0);
    for (int rest = set; rest != 0; rest &= rest - 1) {
      centre.add(1, ranges.anchor(Integer.numberOfTrailingZeros(rest)));
    }
    centre.scale(1.0 / Integer.bitCount(set));
    double height = region.likelyHeight(centre.z);
    centre.z = region.isSolid() ? centre.z : height;
    scatter.clear();
    into.set(0, 0, 0);
    for (int rest = set; rest != 0; rest &= rest - 1) {
      int i = Integer.numberOfTrailingZeros(rest);
      first.setDifference(ranges.anchor(i), centre);
      scatter.addOuter(1, first.x, first.y, first.z);
      into.add(0.5 * (first.dot(first) - ranges.metres(i) * ranges.metres(i)), first);
    }
    double ridge = 1e-3 + 1e-6 * (scatter.xx + scatter.yy);
    scatter.addDiagonal(ridge, ridge);
    // Level anchors say nothing of height here, and a start in their plane would be a saddle.
    boolean spansArea =
        scatter.xx * scatter.yy - scatter.xy * scatter.xy > 0.01 * (scatter.xx + scatter.yy);
    into.z += spansArea ? ridge * (height - centre.z) : 0;
    if (!region.isSolid()) {
      scatter.pinZ();
      into.z = 0;
    }
    scatter.invert();
    scatter.apply(into).add(1, centre);
  }

  private void trySubsets(Fit best) {
    int n = ranges.size();
    // Taking every few triples, by a stride that no anchor's index divides, bounds the work.
    int stride = n * (n - 1) * (n - 2) / 6 > MOST_SUBSETS ? 5 : 1;
    int seen = 0;
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        intersectCircles(i, j, best);
        for (int k = j + 1; k < n && region.isSolid(); k++) {
          if (seen++ % stride == 0) {
            intersectSpheres(i, j, k, best);
          }
        }
      }
    }
  }

  /** Tries where two ranges cross, or come closest, at the likeliest height. */
  private void intersectCircles(int i, int j, Fit best) {
    Point a = ranges.anchor(i);
    Point b = ranges.anchor(j);
    double height = region.likelyHeight(a.z);
    double apart = first.set(b.x - a.x, b.y - a.y, 0).length();
    if (apart < 1e-3) {
      first.set(1, 0, 0);
    } else {
      first.scale(1 / apart);
    }
    double ra = Math.max(0, square(ranges.metres(i)) - square(a.z - height));
    double rb = Math.max(0, square(ranges.metres(j)) - square(b.z - height));
    double along = apart < 1e-3 ? 0 : (ra - rb + apart * apart) / (2 * apart);
    along = Math.max(-Math.sqrt(ra), Math.min(Math.sqrt(ra), along));
    centre.set(a.x, a.y, height).add(along, first);
    normal.set(-first.y, first.x, 0);
    tryBothSides(ra - along * along, best);
  }

  private void intersectSpheres(int i, int j, int k, Fit best) {
    Point a = ranges.anchor(i);
    first.setDifference(ranges.anchor(j), a);
    second.setDifference(ranges.anchor(k), a);
    double area = normal.setCross(first, second).length();
    if (area < 1e-2) {
      return;
    }
    double ra = square(ranges.metres(i));
    double ff = first.dot(first);
    double fs = first.dot(second);
    double ss = second.dot(second);
    double f = (ra - square(ranges.metres(j)) + ff) / (2 * area * area);
    double s = (ra - square(ranges.metres(k)) + ss) / (2 * area * area);
    centre.setTo(a).add(f * ss - s * fs, first).add(s * ff - f * fs, second);
    normal.scale(1 / area);
    tryBothSides(ra - square(centre.distanceTo(a)), best);
  }

  private void tryBothSides(double offsetSquared, Fit best) {
    double offset = Math.sqrt(Math.max(0, offsetSquared));
    for (int side = 1; side >= -1; side -= 2) {
      trial.at.setTo(centre).add(side * offset, normal);
      ranges.score(trial);
      if (trial.agreeing() > region.dimensions && trial.agreeing() >= best.agreeing() - 1) {
        ranges.refine(trial, trial.inliers);
      }
      keepBetter(best);
    }
  }

  private void keepBetter(Fit best) {
    if (trial.cost < best.cost) {
      best.setTo(trial);
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
