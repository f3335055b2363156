package dev.fieldfix.estimate.cooperative.onboard;

/**
 * The error of a network that bends. Inherited errors travel as shifts, whose variance grows with
 * the hops. A narrow network also turns a little at each hop, so that across it the variance grows
 * with their cube, as a beam sags. A node tells a narrow network from a broad one by its inherited
 * error, which is longer one way than the other.
 *
 * <p>This widens the fix and not the belief, where it would compound from hop to hop.
 */
final class Bending {
  /** The share of the excess variance that a hop squared adds; it covers the bound in a hall. */
  private static final double SAG = 0.25;

  private Bending() {}

  /** Widens the covariance of a node that is {@code hops} from the anchors that hold it. */
  static void widen(Symmetric covariance, Symmetric inherited, int hops) {
    double lever = SAG * (hops * hops - 1);
    double spread = Math.hypot(inherited.xx - inherited.yy, 2 * inherited.xy);
    double narrowest = (inherited.horizontalTrace() - spread) / 2;
    covariance.xx += lever * (inherited.xx - narrowest);
    covariance.xy += lever * inherited.xy;
    covariance.yy += lever * (inherited.yy - narrowest);
  }
}
