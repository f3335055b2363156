package dev.fieldfix.estimate.cooperative.survey;

import java.util.BitSet;

/** Weak evidence, which picks the likeliest of layouts that the ranges cannot tell apart. */
final class Plausibility {
  private static final double NATS_A_STRANGER = 0.7;
  private static final double MOST_NATS = 3;
  private static final double USUAL_HEIGHT_METRES = 1;

  private Plausibility() {}

  /** Returns the neighbours of a node's neighbours that it has no link with. */
  static BitSet strangers(Graph graph, int node) {
    BitSet strangers = new BitSet();
    for (Edge edge : graph.around.get(node)) {
      int neighbour = edge.other(node);
      graph.around.get(neighbour).forEach(next -> strangers.set(next.other(neighbour)));
    }
    graph.around.get(node).forEach(edge -> strangers.clear(edge.other(node)));
    strangers.clear(node);
    return strangers;
  }

  /** Returns the cost of standing close to nodes that would then have been heard. */
  static double crowding(Graph graph, Layout layout, double[] point, BitSet strangers) {
    double cost = 0;
    for (int i = strangers.nextSetBit(0); i >= 0; i = strangers.nextSetBit(i + 1)) {
      double apart = Points.distance(point, layout.points[i]) / graph.typicalMetres;
      cost += NATS_A_STRANGER * Math.max(0, Math.min(2, 3 * (1.3 - apart)));
    }
    return Math.min(MOST_NATS, cost);
  }

  /** Returns a slight cost for being far above or below where things are carried. */
  static double height(double[] point) {
    return point.length < 3 ? 0 : 0.2 * Math.log1p(Math.abs(point[2] - USUAL_HEIGHT_METRES));
  }
}
