package dev.fieldfix.estimate.cooperative.survey;

import java.util.Arrays;

/** One answer: a point for every node of a graph, and the offset common to all ranges. */
final class Layout {
  final double[][] points;
  double offsetMetres;

  /** What each node's radio adds to its ranges, beyond the common offset. */
  final double[] delaysMetres;

  /** The negated log posterior as last adjusted, up to a constant. */
  double cost = Double.POSITIVE_INFINITY;

  Layout(double[][] points, double offsetMetres) {
    this.points = points;
    this.offsetMetres = offsetMetres;
    delaysMetres = new double[points.length];
  }

  Layout copy() {
    var copy =
        new Layout(
            Arrays.stream(points).map(double[]::clone).toArray(double[][]::new), offsetMetres);
    System.arraycopy(delaysMetres, 0, copy.delaysMetres, 0, points.length);
    return copy;
  }

  /** Returns the layout of a part, given its nodes' numbers here. */
  Layout select(int[] nodes) {
    return new Layout(
        Arrays.stream(nodes).mapToObj(i -> points[i].clone()).toArray(double[][]::new),
        offsetMetres);
  }

  double distance(Edge edge) {
    return edge.distance(points[edge.a], points[edge.b]);
  }

  /** Returns by how much a link reads long, in metres. */
  double residual(Edge edge) {
    return edge.link.metres()
        - offsetMetres
        - delaysMetres[edge.a]
        - delaysMetres[edge.b]
        - distance(edge);
  }
}
