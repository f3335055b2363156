package dev.fieldfix.estimate.cooperative.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * A frame for a network without anchors. Its origin is the first-named node of the largest rigid
 * cluster. The node farthest from it is on the x axis, the one farthest from that axis has positive
 * y (and in 3D, z = 0), and in 3D the one farthest from that plane has positive z.
 */
final class LocalFrame {
  private LocalFrame() {}

  /** Moves a solved layout into the frame, holds the nodes that define it, and returns them. */
  static List<Integer> impose(Graph graph, Layout layout) {
    BitSet all = graph.unknown();
    BitSet cluster =
        new Pinning(graph, layout)
            .clusters(new BitSet()).stream()
                .max(Comparator.comparingInt(BitSet::cardinality))
                .orElse(all);
    // With much noise no cluster grows far, and a small one would be a poor baseline.
    BitSet choice = cluster;
    if (2 * cluster.cardinality() < graph.size) {
      choice = (BitSet) cluster.clone();
      all.stream().filter(i -> graph.around.get(i).size() > 2 * graph.dims).forEach(choice::set);
    }
    List<Integer> chosen = new ArrayList<>(List.of(choice.nextSetBit(0)));
    double[] origin = layout.points[chosen.get(0)];
    double[][] rest = new double[graph.size][];
    for (int i = 0; i < graph.size; i++) {
      rest[i] = Points.plus(layout.points[i], -1, origin);
      layout.points[i] = new double[graph.dims];
    }
    graph.hold(chosen.get(0), 0);
    for (int axis = 0; axis < graph.dims && chosen.size() < choice.cardinality(); axis++) {
      int farthest =
          choice.stream()
              .filter(i -> !chosen.contains(i))
              .boxed()
              .max(Comparator.comparingDouble(i -> Points.dot(rest[i], rest[i])))
              .orElseThrow();
      double length = Math.sqrt(Points.dot(rest[farthest], rest[farthest])) + 1e-12;
      double[] unit = Points.plus(new double[graph.dims], 1 / length, rest[farthest]);
      for (int i = 0; i < graph.size; i++) {
        layout.points[i][axis] = chosen.contains(i) ? 0 : Points.dot(rest[i], unit);
        rest[i] = Points.plus(rest[i], -layout.points[i][axis], unit);
      }
      chosen.add(farthest);
      graph.hold(farthest, axis + 1);
    }
    return chosen;
  }
}
