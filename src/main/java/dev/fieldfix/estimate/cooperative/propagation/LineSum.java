package dev.fieldfix.estimate.cooperative.propagation;

/**
 * Sums of bells about weighted points on a line, by the fast Gauss transform. Points are sorted
 * into boxes one deviation wide, and a whole box acts through a short series in its moments. The
 * error is at most about 3e-5 of the total weight.
 */
final class LineSum {
  /** The series ends at an even degree, which keeps it positive. */
  private static final double[] PER_FACTORIAL = {
    1, 1, 1 / 2.0, 1 / 6.0, 1 / 24.0, 1 / 120.0, 1 / 720.0
  };

  private static final int TERMS = 7;

  private static final int MOST_BOXES = 4096;

  private final double origin;
  private final double perSigma;
  private final int boxes;

  /** Where each box's points begin. */
  private final int[] first;

  /** The first box from each on that holds a point. */
  private final int[] nextFilled;

  /** In deviations from the origin. */
  private final double[] places;

  private final double[] weights;
  private final double[] moments;

  /** Takes a cloud that {@link #suits}, and leaves out weights up to {@code negligible}. */
  LineSum(Cloud cloud, double sigma, double negligible) {
    double[] xs = cloud.axes[0];
    origin = cloud.least(0);
    perSigma = 1 / sigma;
    boxes = (int) ((cloud.greatest(0) - origin) * perSigma) + 1;
    first = new int[boxes + 2];
    for (int j = 0; j < cloud.size; j++) {
      first[(int) ((xs[j] - origin) * perSigma) + 2] += cloud.weights[j] > negligible ? 1 : 0;
    }
    for (int box = 0; box < boxes; box++) {
      first[box + 2] += first[box + 1];
    }
    places = new double[first[boxes + 1]];
    weights = new double[places.length];
    for (int j = 0; j < cloud.size; j++) {
      if (cloud.weights[j] > negligible) {
        double place = (xs[j] - origin) * perSigma;
        int at = first[(int) place + 1]++;
        places[at] = place;
        weights[at] = cloud.weights[j];
      }
    }
    moments = new double[boxes * TERMS];
    nextFilled = new int[boxes + 1];
    nextFilled[boxes] = boxes;
    for (int box = boxes - 1; box >= 0; box--) {
      nextFilled[box] = first[box] < first[box + 1] ? box : nextFilled[box + 1];
      expand(box);
    }
  }

  /** Returns whether two clouds lie on the x axis, and the first is not too long for its bells. */
  static boolean suits(Cloud from, Cloud targets, double sigma) {
    return from.size > 1
        && from.isOnLine()
        && targets.isOnLine()
        && from.greatest(0) - from.least(0) < MOST_BOXES * sigma;
  }

  /** With u and δ from the box's middle, bell(u − δ) = bell(u)·bell(δ)·Σ (uδ)ⁿ/n!. */
  private void expand(int box) {
    int at = box * TERMS;
    for (int j = first[box]; j < first[box + 1]; j++) {
      double delta = places[j] - box - 0.5;
      double term = weights[j] * Kernels.bell(delta);
      for (int n = 0; n < TERMS; n++) {
        moments[at + n] += term * PER_FACTORIAL[n];
        term *= delta;
      }
    }
  }

  /** Returns Σ weight·bell((point − centre)/σ) over the points within about so many deviations. */
  double near(double centre, int sigmas) {
    double middle = (centre - origin) * perSigma;
    int lastBox = Math.min(boxes - 1, (int) (middle + sigmas));
    double sum = 0;
    for (int box = filledFrom((int) (middle - sigmas)); box <= lastBox; box = nextFilled[box + 1]) {
      sum += whole(box, middle);
    }
    return sum;
  }

  private int filledFrom(int box) {
    return nextFilled[Math.max(0, Math.min(box, boxes))];
  }

  /** Returns that sum over the points from low to high. */
  double at(double centre, double low, double high) {
    double middle = (centre - origin) * perSigma;
    double from = (low - origin) * perSigma;
    double to = (high - origin) * perSigma;
    int firstBox = Math.max((int) from, (int) (middle - Kernels.SIGMAS));
    int lastBox = Math.min(boxes - 1, Math.min((int) to, (int) (middle + Kernels.SIGMAS)));
    double sum = 0;
    for (int box = filledFrom(firstBox); box <= lastBox; box = nextFilled[box + 1]) {
      sum += box >= from && box + 1 <= to ? whole(box, middle) : part(box, middle, from, to);
    }
    return sum;
  }

  private double whole(int box, double middle) {
    double u = middle - box - 0.5;
    int at = box * TERMS;
    double square = u * u;
    double low =
        moments[at] + u * moments[at + 1] + square * (moments[at + 2] + u * moments[at + 3]);
    double high = moments[at + 4] + u * moments[at + 5] + square * moments[at + 6];
    return (low + square * square * high) * Kernels.bell(u);
  }

  private double part(int box, double middle, double from, double to) {
    double sum = 0;
    for (int j = first[box]; j < first[box + 1]; j++) {
      if (places[j] >= from && places[j] <= to) {
        sum += weights[j] * Kernels.bell(places[j] - middle);
      }
    }
    return sum;
  }
}
