package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;
import java.util.Arrays;

/**
 * The hops to the nearest anchors. A group cut off from its anchors still agrees with itself, and
 * shows the cut only in that these counts climb with every exchange.
 */
final class AnchorRoutes {

  private static final double CLIMB_THAT_MEANS_A_CUT = 3;
  private static final double CLIMB_FORGIVEN_PER_EXCHANGE = 0.15;

  private final int needed;
  private final int[] tags = new int[Belief.ROUTES];
  private final int[] hops = new int[Belief.ROUTES];
  private double usualHops;

  /** It takes as many anchors as dimensions to keep a located group from turning. */
  AnchorRoutes(int dimensions) {
    needed = dimensions;
    Arrays.fill(hops, Belief.UNREACHABLE);
    forget();
  }

  void forget() {
    usualHops = Belief.UNREACHABLE;
  }

  void gather(Neighbourhood neighbours, boolean exchanged) {
    Arrays.fill(hops, Belief.UNREACHABLE);
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      if (n.placed && n.anchor) {
        offer(Belief.tagOf(n.key), 1);
      } else if (n.placed && !n.overdue) {
        for (int k = 0; k < Belief.ROUTES; k++) {
          offer(n.belief.routeTags[k], n.belief.routeHops[k] + 1);
        }
      }
    }
    usualHops =
        Math.min(hops[needed - 1], usualHops + (exchanged ? CLIMB_FORGIVEN_PER_EXCHANGE : 0));
  }

  /** Returns the hops to the last of the anchors that are needed, or 1 if they are out of reach. */
  int depth() {
    return areCut() ? 1 : hops[needed - 1];
  }

  boolean areCut() {
    int last = hops[needed - 1];
    return last == Belief.UNREACHABLE || last > usualHops + CLIMB_THAT_MEANS_A_CUT;
  }

  void copyTo(Belief belief) {
    System.arraycopy(tags, 0, belief.routeTags, 0, Belief.ROUTES);
    System.arraycopy(hops, 0, belief.routeHops, 0, Belief.ROUTES);
  }

  private void offer(int tag, int count) {
    int slot = Belief.ROUTES - 1;
    for (int i = slot; i >= 0; i--) {
      // Two anchors in direct range are distinct even if their tags collide.
      if (tags[i] == tag && hops[i] < Belief.UNREACHABLE && (count > 1 || hops[i] > 1)) {
        slot = i;
      }
    }
    if (count >= hops[slot]) {
      return;
    }
    for (; slot > 0 && hops[slot - 1] > count; slot--) {
      tags[slot] = tags[slot - 1];
      hops[slot] = hops[slot - 1];
    }
    tags[slot] = tag;
    hops[slot] = count;
  }
}
