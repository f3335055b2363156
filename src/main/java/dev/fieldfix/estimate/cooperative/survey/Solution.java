package dev.fieldfix.estimate.cooperative.survey;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Solves a rigid graph: starts it, then learns the errors and unfolds the layout in turn. */
final class Solution {
  /** Uncalibrated antenna delays make UWB ranges read up to about a metre long. */
  private static final double OFFSET_SIGMA_METRES = 0.4;

  private static final int MOST_REVIEWS = 4;
  private static final int DELAY_LESSONS = 3;

  /** The degrees of freedom that the prior on the errors is worth. */
  private static final double PRIOR_DEGREES = 2;

  final Graph graph;
  final ErrorModel errors = new ErrorModel();
  final Search search;
  Adjustment adjustment;
  Layout layout;
  private final double offsetSigmaMetres;
  private double degreesOfFreedom;

  /** Solves from a layout that holds the anchors, or with {@code placed} every node. */
  Solution(Graph graph, Layout from, boolean placed, SplittableRandom random) {
    this.graph = graph;
    layout = from.copy();
    graph.edges.forEach(
        edge ->
            edge.sigma = errors.sigma(edge.link, Math.min(edge.span(0), 2 * graph.typicalMetres)));
    search = new Search(graph, errors, random);
    if (!placed) {
      layout.offsetMetres = offsetBetweenAnchors();
      graph.edges.forEach(
          edge ->
              edge.sigma =
                  errors.sigma(
                      edge.link,
                      Math.min(edge.span(layout.offsetMetres), 2 * graph.typicalMetres)));
      search.start(layout);
    }
    offsetSigmaMetres = Math.max(OFFSET_SIGMA_METRES, Math.abs(layout.offsetMetres));
    adjustment = new Adjustment(graph, errors, 0, offsetSigmaMetres);
    settle(3);
    for (int review = 0; review < MOST_REVIEWS; review++) {
      boolean better = search.review(layout);
      settle(better ? 2 : 0);
      if (!better) {
        break;
      }
    }
  }

  /**
   * Allows for the radios' own faults, last, since they blunt a search. Delays are fitted only
   * where the residuals show them: elsewhere fitting costs accuracy, and they just widen the
   * ellipses.
   */
  Solution withRadios() {
    Radios expected = Radios.expected(graph.edges);
    double evident = Radios.evidentDelayMetres(graph, layout, errors);
    Radios prior = new Radios(evident, expected.antennaMetres());
    Radios radios = evident > 0 ? prior : expected.unseenIn(degreesOfFreedom);
    for (int i = 0; evident > 0 && i < DELAY_LESSONS; i++) {
      adjustment = new Adjustment(graph, errors, 0, offsetSigmaMetres, radios);
      settle(1);
      radios = prior.learn(layout.delaysMetres, adjustment.determinedDelays(layout));
    }
    if (radios.delayMetres() > 0) {
      adjustment = new Adjustment(graph, errors, 0, offsetSigmaMetres, radios);
    }
    return this;
  }

  /** Returns the factor on covariances for an error level that is itself only an estimate. */
  double inflation() {
    return 1 + 3 / (degreesOfFreedom + PRIOR_DEGREES);
  }

  /** Returns the negated log likelihood of the links, to compare solutions of one network. */
  double misfit() {
    return graph.edges.stream()
        .mapToDouble(e -> Math.log(e.sigma) + errors.cost(layout.residual(e) / e.sigma))
        .sum();
  }

  private void settle(int lessons) {
    layout = adjustment.refine(layout);
    for (int i = 0; i < lessons; i++) {
      double[] redundancy = adjustment.redundancy(layout);
      degreesOfFreedom = Math.max(0, Arrays.stream(redundancy).sum());
      errors.learn(graph.edges, layout, redundancy);
      layout = adjustment.refine(layout);
    }
  }

  /** Returns the offset that links between anchors agree on, or 0. */
  private double offsetBetweenAnchors() {
    double[] excess =
        graph.edges.stream()
            .filter(edge -> graph.known.get(edge.a) && graph.known.get(edge.b))
            .mapToDouble(edge -> edge.link.metres() - layout.distance(edge))
            .toArray();
    if (excess.length < 3) {
      return 0;
    }
    double median = Links.lowMedian(excess);
    long agreeing =
        Arrays.stream(excess)
            .filter(e -> Math.abs(e - median) < Math.min(0.5, Math.abs(median) / 2))
            .count();
    return agreeing > 0.7 * excess.length ? median : 0;
  }
}
