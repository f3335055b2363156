package dev.fieldfix.estimate.cooperative.survey;

import java.util.List;

/**
 * How the radios differ from ideal ones. Either fault is shared by all of a radio's links, so more
 * links do not average it away.
 *
 * @param delayMetres the deviation of what one radio adds to its ranges, about the common offset
 * @param antennaMetres the deviation, along each axis, of where a radio's signal seems to come from
 */
record Radios(double delayMetres, double antennaMetres) {
  static final Radios IDEAL = new Radios(0, 0);

  /** Fewer readings than this cannot tell a link's bias from its noise. */
  private static final int REPEATED = 5;

  /** As shares of a link's bias. They give two real networks the coverage that they claim. */
  private static final double DELAY_SHARE = 0.6;

  private static final double ANTENNA_SHARE = 0.6;
  private static final double MOST_ANTENNA_METRES = 0.1;

  /** Up to about this many redundant links, a fit absorbs the radios' faults unseen. */
  private static final double BLIND_LINKS = 20;

  /** How many radios' worth of evidence the expected spread of the delays counts for. */
  private static final double PRIOR_RADIOS = 4;

  /**
   * Returns what to expect of radios whose links err by more than their noise explains. Ranges
   * cannot show an antenna's displacement, and those of a few radios say little of their delays.
   */
  static Radios expected(List<Edge> edges) {
    double[] biases =
        edges.stream().mapToDouble(e -> e.link.readings() < REPEATED ? 0 : biasMetres(e)).toArray();
    double bias = biases.length == 0 ? 0 : Links.lowMedian(biases);
    return new Radios(DELAY_SHARE * bias, Math.min(MOST_ANTENNA_METRES, ANTENNA_SHARE * bias));
  }

  /** Returns what is left of an expectation when so many redundant links show no sign of it. */
  Radios unseenIn(double redundantLinks) {
    double left = BLIND_LINKS / Math.max(BLIND_LINKS, redundantLinks);
    return new Radios(left * delayMetres, left * antennaMetres);
  }

  private static double biasMetres(Edge edge) {
    double noise = edge.link.spreadMetres() * edge.link.spreadMetres() / edge.link.readings();
    return Math.sqrt(Math.max(0, edge.sigma * edge.sigma - noise));
  }

  /**
   * Returns the spread of delays that the residuals of a fit without any show, or 0. Delays make a
   * radio's residuals lean one way, further than independent errors would.
   */
  static double evidentDelayMetres(Graph graph, Layout layout, ErrorModel errors) {
    double leaning = 0;
    double chance = 0;
    double scale = 0;
    for (List<Edge> edges : graph.around) {
      double pull = 0;
      double weights = 0;
      for (Edge edge : edges) {
        double weight =
            errors.weight(layout.residual(edge) / edge.sigma) / (edge.sigma * edge.sigma);
        pull += weight * layout.residual(edge);
        weights += weight;
      }
      leaning += pull * pull;
      chance += weights;
      scale += weights * weights;
    }
    boolean evident = leaning > chance * (1 + 2 * Math.sqrt(2.0 / graph.size));
    return evident ? Math.sqrt((leaning - chance) / scale) : 0;
  }

  /**
   * Returns these radios with the spread of some fitted delays, drawn towards their own.
   *
   * @param determined how many of the delays the ranges determine, which need not be whole
   */
  Radios learn(double[] delaysMetres, double determined) {
    double squares =
        Points.dot(delaysMetres, delaysMetres) + PRIOR_RADIOS * delayMetres * delayMetres;
    return new Radios(Math.sqrt(squares / (determined + PRIOR_RADIOS)), antennaMetres);
  }
}
