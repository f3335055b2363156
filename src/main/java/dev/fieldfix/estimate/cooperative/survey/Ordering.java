package dev.fieldfix.estimate.cooperative.survey;

import dev.fieldfix.model.BadInputException;
import java.util.BitSet;

/** Orders nodes by minimum degree, which keeps the Cholesky factor sparse. EJML has no ordering. */
final class Ordering {
  /** Multiplications in one factorisation, beyond which a survey would take many minutes. */
  private static final double MOST_WORK = 2e9;

  private Ordering() {}

  /** Returns the nodes that can move, in the order to eliminate them. */
  static int[] of(Graph graph) {
    BitSet left = new BitSet();
    BitSet[] joined = new BitSet[graph.size];
    int[] degree = new int[graph.size];
    for (int node = 0; node < graph.size; node++) {
      left.set(node, graph.freedom[node] > 0);
      joined[node] = new BitSet();
      for (Edge edge : graph.around.get(node)) {
        joined[node].set(edge.other(node), graph.freedom[edge.other(node)] > 0);
      }
      degree[node] = joined[node].cardinality();
    }
    int[] order = new int[left.cardinality()];
    double work = 0;
    for (int step = 0; step < order.length; step++) {
      int next = left.nextSetBit(0);
      for (int node = next; node >= 0; node = left.nextSetBit(node + 1)) {
        next = degree[node] < degree[next] ? node : next;
      }
      order[step] = next;
      left.clear(next);
      work += Math.pow(graph.dims, 3) * degree[next] * degree[next] / 2;
      if (work > MOST_WORK) {
        throw new BadInputException(
            "too many nodes all hear each other to solve at once;"
                + " keep each node's nearest links, or survey the site in parts");
      }
      BitSet clique = joined[next];
      for (int node = clique.nextSetBit(0); node >= 0; node = clique.nextSetBit(node + 1)) {
        joined[node].or(clique);
        joined[node].clear(node);
        joined[node].clear(next);
        degree[node] = joined[node].cardinality();
      }
    }
    return order;
  }
}
