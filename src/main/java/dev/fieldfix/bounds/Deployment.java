package dev.fieldfix.bounds;

import dev.fieldfix.estimate.cooperative.propagation.Prior;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A random network in the sense of Fontanella, Nicoli and Vandendorpe, on a line or in the plane:
 * anchors, nodes scattered about planned points by a raised cosine, and a link wherever two are
 * within reach.
 *
 * @param halfWidthMetres how far a node may be from its planned point along each axis
 */
public record Deployment(
    List<double[]> anchors, List<double[]> planned, double halfWidthMetres, double reachMetres) {
  /** Returns the paper's line: anchors at both ends, and nodes evenly planned between them. */
  public static Deployment line(double lengthMetres, int nodes, double reachMetres) {
    double spacing = lengthMetres / (nodes + 1);
    List<double[]> planned = new ArrayList<>();
    for (int k = 1; k <= nodes; k++) {
      planned.add(new double[] {k * spacing});
    }
    return new Deployment(
        List.of(new double[] {0}, new double[] {lengthMetres}), planned, spacing, reachMetres);
  }

  public int dimensions() {
    return planned.get(0).length;
  }

  /** Returns the priors of the nodes, and then those of the anchors. */
  public List<Prior> priors() {
    List<Prior> priors = new ArrayList<>();
    planned.forEach(point -> priors.add(Prior.raisedCosine(halfWidthMetres, point)));
    anchors.forEach(point -> priors.add(Prior.point(point)));
    return priors;
  }

  /** Draws the nodes' positions. */
  public List<double[]> draw(SplittableRandom random) {
    return planned.stream()
        .map(point -> Prior.raisedCosine(halfWidthMetres, point).sample(random))
        .toList();
  }
}
