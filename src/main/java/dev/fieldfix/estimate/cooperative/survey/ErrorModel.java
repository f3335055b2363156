package dev.fieldfix.estimate.cooperative.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * The law of a link's error, learnt from the residuals.
 *
 * <p>A sound link's error is normal, with a floor, a part in proportion to distance, and the spread
 * of its readings. Averaging shrinks only some of the last, since repeats share their bias. The
 * other links follow a Cauchy tail, which is heavier on the long side, where blocked paths fall.
 */
final class ErrorModel {
  /** The parameters: prior median, prior deviation of the logarithm, and limits. */
  private enum Term {
    FLOOR_METRES(0.1, 1, 0.003, 1e3),
    GROWTH(0.005, 2, 1e-5, 0.6),
    SHARED_SPREAD(0.7, 1, 0.01, 3),
    LONG_SHARE(0.1, 1.2, 0.002, 0.45),
    SHORT_SHARE(0.02, 1.2, 0.001, 0.15),
    TAIL_SIGMAS(5, 0.8, 3, 100);

    final double median;
    final double logSigma;
    final double least;
    final double most;

    Term(double median, double logSigma, double least, double most) {
      this.median = median;
      this.logSigma = logSigma;
      this.least = least;
      this.most = most;
    }
  }

  /** Beyond this many deviations a link counts as an outlier. */
  static final double OUTLIER_SIGMAS = 3.5;

  private static final double STARTING_GROWTH = 0.03;
  private static final int MOST_SAMPLES = 2500;
  private static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);

  private final double[] values = new double[Term.values().length];

  /** Starts wide, so that a rough layout is not mistaken for outliers. */
  ErrorModel() {
    for (Term term : Term.values()) {
      set(term, term.median);
    }
    set(Term.GROWTH, STARTING_GROWTH);
  }

  double floorMetres() {
    return get(Term.FLOOR_METRES);
  }

  double growth() {
    return get(Term.GROWTH);
  }

  double sigma(Link link, double distance) {
    double shared = get(Term.SHARED_SPREAD);
    double kept = shared * shared + (1 - Math.min(1, shared * shared)) / link.readings();
    double grown = growth() * distance;
    return Math.sqrt(
        floorMetres() * floorMetres()
            + grown * grown
            + kept * link.spreadMetres() * link.spreadMetres());
  }

  /** Returns the negated log density of an error of u deviations. */
  double cost(double u) {
    return -Math.log(core(u) + share(u) * tail(u));
  }

  /** Returns the cost's derivative over u: near 1 for a sound link, near 0 for an outlier. */
  double weight(double u) {
    double core = core(u);
    double tail = tail(u);
    double width = get(Term.TAIL_SIGMAS);
    double shareSlope =
        u > 0
            ? 2 * (get(Term.LONG_SHARE) - get(Term.SHORT_SHARE)) / ((1 + u * u) * (1 + u * u))
            : 0;
    double pull = core + tail * (2 * share(u) / (width * width + u * u) - shareSlope);
    return Math.max(1e-12, pull / (core + share(u) * tail));
  }

  private double core(double u) {
    double sound = 1 - get(Term.LONG_SHARE) - get(Term.SHORT_SHARE);
    return Math.abs(u) > 9 ? 0 : sound * NORMAL_PEAK * Math.exp(-u * u / 2);
  }

  private double tail(double u) {
    double width = get(Term.TAIL_SIGMAS);
    return 2 * width / (Math.PI * (width * width + u * u));
  }

  private double share(double u) {
    double longSide = u > 0 ? u * u / (1 + u * u) : 0;
    return get(Term.SHORT_SHARE) + longSide * (get(Term.LONG_SHARE) - get(Term.SHORT_SHARE));
  }

  /**
   * Moves the parameters to their posterior mode, and sets every edge's deviation.
   *
   * @param redundancy for each edge, the share of its error that the fit leaves in its residual
   */
  void learn(List<Edge> edges, Layout layout, double[] redundancy) {
    double typical =
        Math.sqrt(
            edges.stream()
                .mapToDouble(e -> layout.distance(e) * layout.distance(e))
                .average()
                .orElse(1));
    List<DoubleConsumer> moves = new ArrayList<>();
    for (Term term : Term.values()) {
      moves.add(step -> set(term, get(term) * step));
    }
    moves.add(step -> trade(step * step, typical));
    double best = misfit(edges, layout, redundancy);
    for (double factor : new double[] {2, 1.4, 1.15, 1.05}) {
      for (DoubleConsumer move : moves) {
        for (double step : new double[] {factor, 1 / factor}) {
          for (int tries = 0; tries < 4; tries++) {
            double[] before = values.clone();
            move.accept(step);
            double misfit = misfit(edges, layout, redundancy);
            if (!(misfit < best - 1e-3)) {
              System.arraycopy(before, 0, values, 0, values.length);
              break;
            }
            best = misfit;
          }
        }
      }
    }
    edges.forEach(edge -> edge.sigma = sigma(edge.link, layout.distance(edge)));
  }

  /** Shifts error between floor and growth, keeping it the same at one distance. */
  private void trade(double factor, double distance) {
    double total = Math.hypot(floorMetres(), growth() * distance);
    double angle = Math.atan2(factor * growth() * distance, floorMetres());
    set(Term.FLOOR_METRES, total * Math.cos(angle));
    set(Term.GROWTH, total * Math.sin(angle) / distance);
  }

  private double misfit(List<Edge> edges, Layout layout, double[] redundancy) {
    double sum = 0;
    for (int i = 0; i < edges.size(); i += 1 + edges.size() / MOST_SAMPLES) {
      Edge edge = edges.get(i);
      if (redundancy[i] > 0.01) {
        double sigma = sigma(edge.link, layout.distance(edge));
        double u = layout.residual(edge) / (sigma * Math.sqrt(redundancy[i]));
        sum += redundancy[i] * (Math.log(sigma) + cost(u));
      }
    }
    for (Term term : Term.values()) {
      double z = Math.log(get(term) / term.median) / term.logSigma;
      sum += z * z / 2;
    }
    return sum;
  }

  private double get(Term term) {
    return values[term.ordinal()];
  }

  private void set(Term term, double value) {
    values[term.ordinal()] = Math.max(term.least, Math.min(term.most, value));
  }
}
