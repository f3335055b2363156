package dev.fieldfix.estimate.cooperative.survey;

import java.util.Comparator;
import java.util.List;

/** Decides whether an anchor stands somewhere other than its stated position. */
final class AnchorCheck {
  private static final double SUSPECT_SIGMAS = 2.5;
  private static final double DECISIVE_NATS = 15;
  private static final double MOVED_SIGMAS = 6;
  private static final double LEAST_MOVE_METRES = 0.5;

  private AnchorCheck() {}

  /**
   * Returns the anchors worth solving without. In a small network one wrong anchor can drag every
   * node along and leave the blame on the others, so all are tried.
   */
  static List<Integer> suspects(Solution solution) {
    Graph graph = solution.graph;
    List<Integer> ranked =
        graph.known.stream()
            .filter(i -> graph.around.get(i).size() > graph.dims + 2)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -badShare(solution, i)))
            .toList();
    if (graph.known.cardinality() <= graph.dims + 1
        || ranked.isEmpty()
        || badShare(solution, ranked.get(0)) <= 0.5) {
      return List.of();
    }
    return isSmall(graph) ? ranked : ranked.subList(0, 1);
  }

  static boolean isSmall(Graph graph) {
    return graph.known.cardinality() <= 8 && graph.edges.size() <= 600;
  }

  /** Returns whether a released anchor's links agree on a place well away from the stated one. */
  static boolean confirms(Solution before, Solution released, int node, double[] stated) {
    double[][] covariance = released.adjustment.covariances(released.layout)[node];
    double[] shift = Points.plus(released.layout.points[node], -1, stated);
    double squared = Points.dot(shift, shift);
    return badShare(released, node) < 0.25
        && released.graph.size == before.graph.size
        && released.misfit() < before.misfit() - DECISIVE_NATS
        && squared > LEAST_MOVE_METRES * LEAST_MOVE_METRES
        && Findings.sigmas(shift, covariance) > MOVED_SIGMAS;
  }

  private static double badShare(Solution solution, int node) {
    List<Edge> edges = solution.graph.around.get(node);
    long bad =
        edges.stream()
            .filter(e -> Math.abs(solution.layout.residual(e)) > SUSPECT_SIGMAS * e.sigma)
            .count();
    return (double) bad / Math.max(1, edges.size());
  }
}
