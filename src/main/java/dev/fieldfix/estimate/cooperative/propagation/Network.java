package dev.fieldfix.estimate.cooperative.propagation;

import java.util.List;

/**
 * A problem for these estimators.
 *
 * @param priors one a node, all of one dimension; an anchor's is a point
 * @param reachMetres the distance beyond which nodes cannot be linked, which may be infinite
 */
public record Network(List<Prior> priors, List<Link> links, double reachMetres) {
  /**
   * A link between two numbered nodes.
   *
   * @param fromA the distance that the message from a to b uses
   * @param fromB the distance that the message from b to a uses
   * @param sigma the deviation of either
   */
  public record Link(int a, int b, double fromA, double fromB, double sigma) {
    /** Makes the usual link, on which both messages use the mean of all measurements. */
    public Link(int a, int b, double metres, double sigma) {
      this(a, b, metres, metres, sigma);
    }
  }

  int dimensions() {
    return priors.get(0).dimensions();
  }
}
