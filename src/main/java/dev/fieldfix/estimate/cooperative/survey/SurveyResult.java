package dev.fieldfix.estimate.cooperative.survey;

import dev.fieldfix.model.Fix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a survey found.
 *
 * @param nodes every node that is not an anchor, in the order first named
 * @param links the links between located nodes
 * @param offsetMetres by how much all ranges read long
 * @param floorMetres the deviation of a link's error at no distance
 * @param growth the deviation that each metre of distance adds, in quadrature
 * @param frame without anchors, the keys of the nodes that set the origin and each axis
 * @param misplaced the anchors that were left out
 */
public record SurveyResult(
    List<Node> nodes,
    List<Fitted> links,
    double offsetMetres,
    double floorMetres,
    double growth,
    List<Integer> frame,
    List<Misplaced> misplaced) {

  /** A node's fix, and the Cramér-Rao bound on its horizontal RMSE, which is NaN if it is lost. */
  public record Node(Fix fix, double boundMetres) {}

  /** A link, by how much it reads long after the offset, and a sound link's deviation there. */
  public record Fitted(Link link, double residualMetres, double sigmaMetres) {
    public boolean isOutlier() {
      return Math.abs(residualMetres) > ErrorModel.OUTLIER_SIGMAS * sigmaMetres;
    }
  }

  /** An anchor whose ranges put it some way from its stated position. */
  public record Misplaced(int anchor, double metres) {}

  /** Returns another estimator's fixes, with nothing known about bounds or links. */
  public static SurveyResult of(List<Fix> fixes) {
    List<Node> nodes = fixes.stream().map(fix -> new Node(fix, Double.NaN)).toList();
    return new SurveyResult(
        nodes, List.of(), Double.NaN, Double.NaN, Double.NaN, List.of(), List.of());
  }

  /** Returns this survey with another estimator's fixes. A node that has none is lost. */
  public SurveyResult withFixes(List<Fix> others) {
    Map<Integer, Fix> byKey = new HashMap<>();
    others.forEach(fix -> byKey.put(fix.node, fix));
    List<Node> moved =
        nodes.stream()
            .map(
                n ->
                    new Node(
                        byKey.getOrDefault(n.fix.node, new Fix().setLost(0, n.fix.node)),
                        n.boundMetres))
            .toList();
    return new SurveyResult(moved, links, offsetMetres, floorMetres, growth, frame, misplaced);
  }

  public List<Fix> fixes() {
    return nodes.stream().map(Node::fix).toList();
  }
}
