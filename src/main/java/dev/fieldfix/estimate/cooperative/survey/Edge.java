package dev.fieldfix.estimate.cooperative.survey;

/** A link between two numbered nodes of a {@link Graph}. */
final class Edge {
  final int a;
  final int b;
  final Link link;

  /** The known difference in height of the ends, where the nodes keep to a plane. */
  final double riseMetres;

  /** The deviation of the link's error if it is not an outlier. */
  double sigma = 1;

  Edge(int a, int b, Link link, double riseMetres) {
    this.a = a;
    this.b = b;
    this.link = link;
    this.riseMetres = riseMetres;
  }

  int other(int node) {
    return node == a ? b : a;
  }

  /** Returns the distance that the link would measure between two points; never 0. */
  double distance(double[] p, double[] q) {
    return Math.sqrt(Points.squaredDistance(p, q) + riseMetres * riseMetres + 1e-12);
  }

  /** Returns the measured distance within the solved coordinates. */
  double span(double offsetMetres) {
    double slant = Math.max(0, link.metres() - offsetMetres);
    return Math.sqrt(Math.max(1e-4, slant * slant - riseMetres * riseMetres));
  }
}
