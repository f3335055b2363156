package dev.fieldfix.estimate.cooperative.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A start from shortest paths to a few pivots, by multidimensional scaling (Brandes and Pich's
 * pivot form). It sees the whole network at once, so noise cannot fold it.
 */
final class Scaling {
  private static final int PIVOTS = 24;

  private record Reached(int node, double metres) {}

  private Scaling() {}

  /** Returns a layout of a connected graph, in a frame of its own. */
  static Layout of(Graph graph, double offsetMetres, SplittableRandom random) {
    int pivots = Math.min(PIVOTS, graph.size);
    double[][] squares = new double[pivots][];
    double[] nearest = new double[graph.size];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    int pivot = random.nextInt(graph.size);
    for (int p = 0; p < pivots; p++) {
      double[] paths = shortestPaths(graph, pivot, offsetMetres);
      double mean = Arrays.stream(paths).map(d -> d * d).sum() / graph.size;
      squares[p] = Arrays.stream(paths).map(d -> d * d - mean).toArray();
      Arrays.setAll(nearest, i -> Math.min(nearest[i], paths[i]));
      for (int i = 0; i < graph.size; i++) {
        pivot = nearest[i] > nearest[pivot] ? i : pivot;
      }
    }
    DMatrixRMaj centring = CommonOps_DDRM.identity(pivots);
    CommonOps_DDRM.add(centring, -1.0 / pivots);
    var svd = DecompositionFactory_DDRM.svd(true, false, true);
    svd.decompose(CommonOps_DDRM.multTransA(new DMatrixRMaj(squares), centring, null));
    DMatrixRMaj axes = svd.getU(null, false);
    double[] strengths = svd.getSingularValues();
    SingularOps_DDRM.descendingOrder(axes, false, strengths, pivots, null, false);
    double[][] points = new double[graph.size][graph.dims];
    for (int k = 0; k < Math.min(graph.dims, pivots); k++) {
      for (int i = 0; i < graph.size; i++) {
        points[i][k] = axes.get(i, k) * Math.sqrt(strengths[k]);
      }
    }
    double measured =
        graph.edges.stream()
            .mapToDouble(e -> Math.min(e.span(offsetMetres), 3 * graph.typicalMetres))
            .sum();
    double drawn =
        graph.edges.stream().mapToDouble(e -> Points.distance(points[e.a], points[e.b])).sum();
    double[] origin = new double[graph.dims];
    for (int i = 0; i < graph.size; i++) {
      // The jitter parts nodes that have the same paths.
      double[] scaled = Points.plus(origin, measured / (drawn + 1e-9), points[i]);
      points[i] = Points.around(scaled, 0.01 * graph.typicalMetres, random);
    }
    return new Layout(points, offsetMetres);
  }

  private static double[] shortestPaths(Graph graph, int from, double offsetMetres) {
    double[] metres = new double[graph.size];
    Arrays.fill(metres, Double.POSITIVE_INFINITY);
    var queue = new PriorityQueue<Reached>(Comparator.comparingDouble(Reached::metres));
    metres[from] = 0;
    queue.add(new Reached(from, 0));
    while (!queue.isEmpty()) {
      Reached at = queue.remove();
      if (at.metres <= metres[at.node]) {
        for (Edge edge : graph.around.get(at.node)) {
          int other = edge.other(at.node);
          double through = at.metres + edge.span(offsetMetres);
          if (through < metres[other]) {
            metres[other] = through;
            queue.add(new Reached(other, through));
          }
        }
      }
    }
    return metres;
  }
}
