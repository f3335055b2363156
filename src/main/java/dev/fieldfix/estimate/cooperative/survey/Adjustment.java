package dev.fieldfix.estimate.cooperative.survey;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Robust least squares on one graph: Levenberg-Marquardt steps, and the covariance they end at. */
final class Adjustment {
  /** An offset deviation that keeps the offset where it is. */
  static final double OFFSET_HELD = 1e-6;

  private static final int MOST_STEPS = 40;
  private static final double SETTLED_NATS = 2e-3;

  /** Against unit weights: far below any real stiffness, and far above rounding. */
  private static final double SLACK = 1e-10;

  private static final double LOOSE_VARIANCE = 1e6;

  private final Graph graph;
  private final ErrorModel errors;
  private final NormalEquations equations;
  private final double offsetMean;
  private final double offsetWeight;
  private final Radios radios;

  /** 0 if the radios have no delays of their own. */
  private final double delayWeight;

  Adjustment(Graph graph, ErrorModel errors, double offsetMean, double offsetSigma) {
    this(graph, errors, offsetMean, offsetSigma, Radios.IDEAL);
  }

  Adjustment(Graph graph, ErrorModel errors, double offsetMean, double offsetSigma, Radios radios) {
    this.graph = graph;
    this.radios = radios;
    delayWeight = radios.delayMetres() > 0 ? 1 / (radios.delayMetres() * radios.delayMetres()) : 0;
    this.errors = errors;
    this.offsetMean = offsetMean;
    offsetWeight = 1 / (offsetSigma * offsetSigma);
    equations = new NormalEquations(graph, delayWeight > 0);
  }

  /** Descends from a rough start, trusting the links more at each stage. */
  Layout anneal(Layout start) {
    return refine(descend(descend(start, 10, 5), 3, 5));
  }

  /** Descends to the nearest minimum. */
  Layout refine(Layout start) {
    return descend(start, 1, MOST_STEPS);
  }

  private Layout descend(Layout start, double widening, int steps) {
    Layout layout = start.copy();
    layout.cost = cost(layout, widening);
    double damping = 1e-4;
    for (int i = 0; i < steps && damping < 1e4; i++) {
      linearise(layout, widening, damping);
      Layout next = equations.factorise() ? moved(layout, equations.step()) : layout.copy();
      next.cost = cost(next, widening);
      double gain = layout.cost - next.cost;
      layout = gain > 0 ? next : layout;
      if (Math.abs(gain) < SETTLED_NATS * (1 + graph.size / 20.0)) {
        break;
      }
      damping = gain > 0 ? Math.max(1e-7, damping / 5) : Math.max(1e-2, damping * 8);
    }
    return layout;
  }

  private double cost(Layout layout, double widening) {
    double shift = layout.offsetMetres - offsetMean;
    double sum = offsetWeight * shift * shift / 2;
    sum += delayWeight * Points.dot(layout.delaysMetres, layout.delaysMetres) / 2;
    for (Edge edge : graph.edges) {
      sum += errors.cost(layout.residual(edge) / (widening * edge.sigma));
    }
    for (int node = 0; node < graph.size; node++) {
      sum +=
          graph.freedom[node] > 0
              ? graph.limits.cost(layout.points[node]) / (widening * widening)
              : 0;
    }
    return sum;
  }

  private void linearise(Layout layout, double widening, double damping) {
    equations.clear();
    double stiffness = 0;
    for (Edge edge : graph.edges) {
      double sigma = widening * edge.sigma;
      double residual = layout.residual(edge);
      double weight = errors.weight(residual / sigma) / (sigma * sigma);
      equations.add(edge, layout, weight, residual);
      stiffness += weight / graph.size;
    }
    double softer = 1 / (widening * widening);
    for (int node = 0; node < graph.size; node++) {
      double[] point = layout.points[node];
      for (int k = 0; k < graph.freedom[node]; k++) {
        equations.addPrior(
            equations.index(node, k),
            softer * graph.limits.slope(point, k),
            softer * graph.limits.curvature(point, k) + damping * stiffness);
      }
    }
    equations.addPrior(
        equations.offset, offsetWeight * (layout.offsetMetres - offsetMean), offsetWeight);
    addDelayPriors(layout);
  }

  private void addDelayPriors(Layout layout) {
    for (int node = 0; delayWeight > 0 && node < graph.size; node++) {
      equations.addPrior(
          equations.delayIndex(node), delayWeight * layout.delaysMetres[node], delayWeight);
    }
  }

  private Layout moved(Layout layout, double[] step) {
    Layout next = layout.copy();
    for (int node = 0; node < graph.size; node++) {
      for (int k = 0; k < graph.freedom[node]; k++) {
        next.points[node][k] += step[equations.index(node, k)];
      }
      next.delaysMetres[node] += delayWeight > 0 ? step[equations.delayIndex(node)] : 0;
    }
    next.offsetMetres += step[equations.offset];
    return next;
  }

  /** Returns for each edge the share of its error that stays in its residual. */
  double[] redundancy(Layout layout) {
    invert(layout, edge -> weight(edge, layout), offsetWeight, ridge(), new BitSet());
    return graph.edges.stream()
        .mapToDouble(edge -> 1 - weight(edge, layout) * equations.fittedVariance(edge, layout))
        .toArray();
  }

  /** Returns how many of the delays the ranges determine. */
  double determinedDelays(Layout layout) {
    invert(layout, edge -> weight(edge, layout), offsetWeight, ridge(), new BitSet());
    return IntStream.range(0, graph.size)
        .mapToDouble(node -> 1 - delayWeight * equations.variance(equations.delayIndex(node)))
        .sum();
  }

  /** Returns every node's marginal covariance. Outliers count for nothing. */
  double[][][] covariances(Layout layout) {
    double[][][] blocks = marginals(layout, edge -> weight(edge, layout), offsetWeight);
    double variance = radios.antennaMetres() * radios.antennaMetres();
    for (int node = 0; variance > 0 && node < graph.size; node++) {
      for (int axis = 0; axis < graph.dims; axis++) {
        if (axis < graph.freedom[node]) {
          blocks[node][axis][axis] += variance;
        } else {
          addFollowers(layout, node, axis, variance, blocks);
        }
      }
    }
    return blocks;
  }

  /** Adds what every node inherits from doubt in a coordinate that is held. */
  private void addFollowers(
      Layout layout, int held, int axis, double variance, double[][][] blocks) {
    double[] moves =
        equations.response(
            graph.around.get(held),
            layout,
            edge ->
                weight(edge, layout)
                    * (layout.points[held][axis] - layout.points[edge.other(held)][axis])
                    / layout.distance(edge));
    for (int node = 0; node < graph.size; node++) {
      for (int i = 0; i < graph.freedom[node]; i++) {
        for (int j = 0; j < graph.freedom[node]; j++) {
          blocks[node][i][j] +=
              variance * moves[equations.index(node, i)] * moves[equations.index(node, j)];
        }
      }
    }
  }

  /** Returns every node's Cramér-Rao bound: every link sound, and the offset known. */
  double[][][] bounds(Layout layout) {
    return marginals(
        layout, edge -> 1 / (edge.sigma * edge.sigma), 1 / (OFFSET_HELD * OFFSET_HELD));
  }

  /**
   * To first order nothing holds a node that is in line with its neighbours. Their circles curve,
   * though, so such a node's links also hold it sideways, to about twice the root of σ·distance.
   */
  private double[][][] marginals(Layout layout, ToDoubleFunction<Edge> weight, double onOffset) {
    BitSet slack = new BitSet();
    invert(layout, weight, onOffset, ridge(), slack);
    for (int node = 0; node < graph.size; node++) {
      slack.set(node, trace(node) > graph.typicalMetres * graph.typicalMetres / 4);
    }
    if (!slack.isEmpty()) {
      invert(layout, weight, onOffset, ridge(), slack);
    }
    return blocks();
  }

  private double trace(int node) {
    double[][] covariance = equations.covariance(node);
    double trace = 0;
    for (int k = 0; k < graph.dims; k++) {
      trace += covariance[k][k];
    }
    return trace;
  }

  /**
   * Returns the nodes that can slide or swing without changing any range. That depends on the links
   * and the anchors alone, so the others are put at random.
   */
  BitSet loose(Layout anchors, SplittableRandom random) {
    Layout layout = anchors.copy();
    double[] centre = Points.centre(graph.known.stream().mapToObj(i -> anchors.points[i]).toList());
    double radius =
        graph.known.stream()
                .mapToDouble(i -> Points.distance(centre, anchors.points[i]))
                .max()
                .orElse(0)
            + 1;
    graph.unknown().stream()
        .forEach(
            i ->
                layout.points[i] =
                    Points.around(centre, radius * (0.3 + random.nextDouble()), random));
    equations.clear();
    graph.edges.forEach(edge -> equations.add(edge, layout, 1, 0));
    for (int index = 0; index < equations.offset; index++) {
      equations.addPrior(index, 0, SLACK);
    }
    equations.addPrior(equations.offset, 0, 1 / SLACK);
    BitSet loose = graph.unknown();
    if (equations.factorise()) {
      equations.invert();
      for (int node : loose.stream().toArray()) {
        loose.set(node, !(trace(node) < LOOSE_VARIANCE));
      }
    }
    return loose;
  }

  private double weight(Edge edge, Layout layout) {
    return errors.weight(layout.residual(edge) / edge.sigma) / (edge.sigma * edge.sigma);
  }

  /** Keeps a direction that no link constrains to first order finite: as wide as the network. */
  private double ridge() {
    return 1 / (4 * graph.typicalMetres * graph.typicalMetres * graph.size * graph.size);
  }

  private void invert(
      Layout layout, ToDoubleFunction<Edge> weight, double onOffset, double ridge, BitSet slack) {
    equations.clear();
    for (Edge edge : graph.edges) {
      double along = weight.applyAsDouble(edge);
      equations.add(edge, layout, along, 0);
      if (slack.get(edge.a) || slack.get(edge.b)) {
        equations.addSpring(edge, along * edge.sigma / (4 * (layout.distance(edge) + edge.sigma)));
      }
    }
    for (int node = 0; node < graph.size; node++) {
      for (int k = 0; k < graph.freedom[node]; k++) {
        equations.addPrior(equations.index(node, k), 0, ridge + graph.limits.middleWeight(k));
      }
    }
    equations.addPrior(equations.offset, 0, onOffset);
    addDelayPriors(layout);
    if (equations.factorise()) {
      equations.invert();
    } else if (ridge < 1) {
      invert(layout, weight, onOffset, ridge * 100, slack);
    } else {
      throw new IllegalStateException("the information matrix is not finite");
    }
  }

  private double[][][] blocks() {
    double[][][] blocks = new double[graph.size][][];
    for (int node = 0; node < graph.size; node++) {
      blocks[node] = equations.covariance(node);
    }
    return blocks;
  }
}
