package dev.fieldfix.estimate.cooperative.survey;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Finds the nodes that plainly have no second position: those in a cluster where each node is
 * trilaterated from earlier ones, and which holds anchors that no mirror passes through. The test
 * is sufficient but not necessary, so {@link Search} examines the rest.
 */
final class Pinning {
  /** By how much a node's mirror image must fit worse, as a chi-square. */
  private static final double DECISIVE = 40;

  private final Graph graph;
  private final Layout layout;

  Pinning(Graph graph, Layout layout) {
    this.graph = graph;
    this.layout = layout;
  }

  /** Returns the nodes that are pinned to the anchors, and the anchors. */
  BitSet pinned() {
    BitSet pinned = grow((BitSet) graph.known.clone());
    List<BitSet> clusters = clusters(pinned);
    for (int before = -1; before < pinned.cardinality(); ) {
      before = pinned.cardinality();
      for (BitSet cluster : clusters) {
        if (holds(pinned, cluster)) {
          pinned.or(cluster);
        }
      }
      grow(pinned);
    }
    return pinned;
  }

  /** Returns clusters that are rigid in themselves, seeded from the nodes outside a set. */
  List<BitSet> clusters(BitSet except) {
    List<BitSet> clusters = new ArrayList<>();
    BitSet seen = (BitSet) except.clone();
    for (int node = seen.nextClearBit(0); node < graph.size; node = seen.nextClearBit(node + 1)) {
      BitSet seed = simplex(node);
      if (seed.cardinality() > graph.dims) {
        clusters.add(grow(seed));
        seen.or(seed);
      }
    }
    return clusters;
  }

  boolean isSound(Edge edge) {
    return Math.abs(layout.residual(edge)) < ErrorModel.OUTLIER_SIGMAS * edge.sigma;
  }

  private boolean holds(BitSet pinned, BitSet cluster) {
    List<double[]> shared =
        cluster.stream().filter(pinned::get).mapToObj(i -> layout.points[i]).toList();
    if (shared.size() <= graph.dims) {
      return false;
    }
    double sigma =
        graph.around.get(cluster.nextSetBit(0)).stream()
            .mapToDouble(e -> e.sigma)
            .average()
            .orElse(0);
    // A large cluster can bend by about this much.
    return new Mirror(shared).thickness() > sigma * (5 + Math.sqrt(cluster.cardinality()));
  }

  /** Returns a node and neighbours that all hear each other, as widely spread as comes easily. */
  private BitSet simplex(int node) {
    BitSet members = new BitSet();
    members.set(node);
    BitSet common = neighbours(node);
    while (members.cardinality() <= graph.dims && !common.isEmpty()) {
      int best = -1;
      double most = -1;
      for (int other : common.stream().toArray()) {
        BitSet shared = neighbours(other);
        shared.and(common);
        double nearest =
            members.stream()
                .mapToDouble(i -> Points.distance(layout.points[i], layout.points[other]))
                .min()
                .orElse(0);
        double merit = nearest * (0.1 + shared.cardinality());
        if (merit > most) {
          most = merit;
          best = other;
        }
      }
      members.set(best);
      common.and(neighbours(best));
    }
    return members;
  }

  private BitSet neighbours(int node) {
    BitSet neighbours = new BitSet();
    graph.around.get(node).forEach(edge -> neighbours.set(edge.other(node), isSound(edge)));
    return neighbours;
  }

  private BitSet grow(BitSet cluster) {
    Deque<Integer> queue = new ArrayDeque<>();
    cluster.stream().forEach(queue::add);
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (Edge edge : graph.around.get(node)) {
        int other = edge.other(node);
        if (!cluster.get(other) && isTrilaterated(other, cluster)) {
          cluster.set(other);
          queue.add(other);
        }
      }
    }
    return cluster;
  }

  private boolean isTrilaterated(int node, BitSet cluster) {
    List<Edge> edges = new ArrayList<>();
    List<double[]> ends = new ArrayList<>();
    for (Edge edge : graph.around.get(node)) {
      if (cluster.get(edge.other(node)) && isSound(edge)) {
        edges.add(edge);
        ends.add(layout.points[edge.other(node)]);
      }
    }
    if (edges.size() <= graph.dims) {
      return false;
    }
    double[] image = new Mirror(ends).reflect(layout.points[node]);
    double misfit = 0;
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      double u = (edge.distance(image, ends.get(i)) - layout.distance(edge)) / edge.sigma;
      misfit += u * u;
    }
    return misfit > DECISIVE;
  }
}
