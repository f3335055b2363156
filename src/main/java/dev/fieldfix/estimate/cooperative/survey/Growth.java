package dev.fieldfix.estimate.cooperative.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * A start that places one node at a time, the best connected first. It follows corridors and rings
 * and shrugs off outliers, which {@link Scaling} does not. Ties fall at random.
 */
final class Growth {
  private static final int TRIES = 6;
  private static final int STEPS = 9;

  private final Graph graph;
  private final ErrorModel errors;
  private final SplittableRandom random;
  private final Layout layout;
  private final BitSet placed = new BitSet();
  private final double[] support;
  private final boolean inSiteFrame;
  private final DMatrix3x3 information = new DMatrix3x3();
  private final DMatrix3 pull = new DMatrix3();
  private final DMatrix3 step = new DMatrix3();

  private Growth(
      Graph graph, ErrorModel errors, Layout from, boolean inSiteFrame, SplittableRandom random) {
    this.graph = graph;
    this.errors = errors;
    this.random = random;
    this.inSiteFrame = inSiteFrame;
    layout = from.copy();
    support = random.doubles(graph.size, 0, 0.9).toArray();
  }

  /** Grows a connected graph outwards from its anchors. */
  static Layout fromAnchors(
      Graph graph, ErrorModel errors, Layout anchors, SplittableRandom random) {
    var growth = new Growth(graph, errors, anchors, true, random);
    graph.known.stream().forEach(growth::accept);
    return growth.finish();
  }

  /** Grows a connected graph from a well-linked node, in a frame of its own. */
  static Layout fromSeed(Graph graph, ErrorModel errors, Layout any, SplittableRandom random) {
    var growth = new Growth(graph, errors, any, false, random);
    int seed = random.nextInt(graph.size);
    for (int i = 0; i < 3; i++) {
      int other = random.nextInt(graph.size);
      seed = graph.around.get(other).size() > graph.around.get(seed).size() ? other : seed;
    }
    growth.accept(seed);
    return growth.finish();
  }

  private Layout finish() {
    for (int next = placed.nextClearBit(0); next < graph.size; next = placed.nextClearBit(0)) {
      for (int node = next; node < graph.size; node = placed.nextClearBit(node + 1)) {
        next = support[node] > support[next] ? node : next;
      }
      List<Edge> edges = toPlaced(next);
      if (!edges.isEmpty()) {
        layout.points[next] = place(next, edges);
      }
      accept(next);
      for (Edge edge : edges.subList(0, Math.min(edges.size(), 12))) {
        int other = edge.other(next);
        if (!inSiteFrame || !graph.known.get(other)) {
          improve(other, layout.points[other], graph.around.get(other), 0);
        }
      }
    }
    return layout;
  }

  private void accept(int node) {
    placed.set(node);
    graph.around.get(node).forEach(edge -> support[edge.other(node)]++);
  }

  private List<Edge> toPlaced(int node) {
    List<Edge> edges = new ArrayList<>(graph.around.get(node));
    edges.removeIf(edge -> !placed.get(edge.other(node)));
    return edges;
  }

  private double[] place(int node, List<Edge> edges) {
    BitSet strangers = Plausibility.strangers(graph, node);
    strangers.and(placed);
    double[] best = layout.points[node];
    double least = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      Edge from = edges.get(random.nextInt(edges.size()));
      double radius = from.span(layout.offsetMetres);
      double[] point = Points.around(layout.points[from.other(node)], radius, random);
      double slack = radius;
      for (int i = 0; i < STEPS; i++) {
        improve(node, point, edges, slack);
        slack *= attempt % 2 == 0 ? 0.5 : 0.25;
      }
      double cost = random.nextDouble() + Plausibility.crowding(graph, layout, point, strangers);
      cost += inSiteFrame ? graph.limits.cost(point) / 10 : 0;
      for (Edge edge : edges) {
        cost += errors.cost(residual(edge, node, point) / (1.5 * edge.sigma));
      }
      if (cost < least) {
        least = cost;
        best = point;
      }
    }
    return best;
  }

  private double residual(Edge edge, int node, double[] point) {
    return edge.link.metres()
        - layout.offsetMetres
        - edge.distance(point, layout.points[edge.other(node)]);
  }

  /** Takes one damped step with Cauchy weights, whose scale is widened by a slack in metres. */
  private void improve(int node, double[] point, List<Edge> edges, double slack) {
    information.zero();
    CommonOps_DDF3.fill(pull, 0);
    double total = 0;
    for (Edge edge : edges) {
      if (placed.get(edge.other(node))) {
        double[] other = layout.points[edge.other(node)];
        double distance = edge.distance(point, other);
        double residual = edge.link.metres() - layout.offsetMetres - distance;
        double scale = 2 * edge.sigma + slack;
        double weight = 1 / (scale * scale + residual * residual);
        step.setTo(
            (point[0] - other[0]) / distance,
            (point[1] - other[1]) / distance,
            graph.dims == 3 ? (point[2] - other[2]) / distance : 0);
        CommonOps_DDF3.multAddOuter(1, information, weight, step, step, information);
        CommonOps_DDF3.scale(weight * residual, step);
        CommonOps_DDF3.addEquals(pull, step);
        total += weight;
      }
    }
    information.a11 += 0.02 * total;
    information.a22 += 0.02 * total;
    information.a33 += 0.02 * total;
    if (total > 0 && CommonOps_DDF3.invert(information, information)) {
      CommonOps_DDF3.mult(information, pull, step);
      for (int k = 0; k < graph.dims; k++) {
        point[k] += step.get(k, 0);
      }
    }
  }
}
