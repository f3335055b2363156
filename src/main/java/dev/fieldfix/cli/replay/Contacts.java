package dev.fieldfix.cli.replay;

import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;

/** With whom one non-anchor has ranged lately, and ever. Nothing here allocates. */
final class Contacts {
  private static final int KEPT = 64;

  /** Both ends of one exchange report the same distance, apart from rounding, at about one time. */
  private static final double ECHO_METRES = 0.0006;

  private static final long ECHO_NANOS = 50_000_000;

  /** Two measurements can agree by chance, but not this often. */
  private static final double SYSTEMATIC_SHARE = 0.12;

  final int node;
  long ranges;
  boolean wasFrom;
  boolean wasTo;
  boolean metAnchor;

  /** Whether the joint tracker gets its ranges. */
  boolean joined;

  private final int[] partners = new int[KEPT];
  private final boolean[] toAnchor = new boolean[KEPT];
  private final boolean[] asFrom = new boolean[KEPT];
  private final long[] timesNanos = new long[KEPT];
  private final double[] metres = new double[KEPT];
  private int firstPartner = Names.NONE;
  private boolean severalPartners;
  private int recentPeers;
  private double twinnedShare;

  Contacts(int node) {
    this.node = node;
  }

  void add(Range range, boolean anchor) {
    int partner = range.otherEnd(node);
    int at = (int) (ranges % KEPT);
    recentPeers += (anchor ? 0 : 1) - (ranges >= KEPT && !toAnchor[at] ? 1 : 0);
    partners[at] = partner;
    toAnchor[at] = anchor;
    asFrom[at] = range.from == node;
    timesNanos[at] = range.timeNanos;
    metres[at] = range.metres;
    firstPartner = ranges++ == 0 ? partner : firstPartner;
    severalPartners |= partner != firstPartner;
    wasFrom |= range.from == node;
    wasTo |= range.to == node;
    metAnchor |= anchor;
  }

  /** Returns whether a range is the other end's report of a recent one. Each has one such twin. */
  boolean takeEcho(Range range) {
    boolean twinned = takeTwin(range);
    twinnedShare += 0.05 * ((twinned ? 1 : 0) - twinnedShare);
    return twinned && twinnedShare > SYSTEMATIC_SHARE;
  }

  private boolean takeTwin(Range range) {
    boolean from = range.from == node;
    int partner = range.otherEnd(node);
    for (int i = 0; (from ? wasTo : wasFrom) && i < kept(); i++) {
      if (partners[i] == partner
          && asFrom[i] != from
          && Math.abs(metres[i] - range.metres) < ECHO_METRES
          && Math.abs(timesNanos[i] - range.timeNanos) <= ECHO_NANOS) {
        metres[i] = Double.NaN;
        return true;
      }
    }
    return false;
  }

  boolean hasSeveralPartners() {
    return severalPartners;
  }

  /** Returns the share of its recent ranges that were with other non-anchors. */
  double peerShare() {
    return recentPeers / Math.max(1.0, kept());
  }

  /** Returns whether its recent ranges name at least so many anchors. */
  boolean hearsAnchors(int wanted) {
    int found = 0;
    for (int i = 0; i < kept() && found < wanted; i++) {
      int first = 0;
      while (partners[first] != partners[i]) {
        first++;
      }
      found += toAnchor[i] && first == i ? 1 : 0;
    }
    return found >= wanted;
  }

  private int kept() {
    return (int) Math.min(ranges, KEPT);
  }
}
