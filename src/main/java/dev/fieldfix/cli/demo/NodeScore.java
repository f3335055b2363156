package dev.fieldfix.cli.demo;

import java.util.IntSummaryStatistics;

/** One node's line of the table. */
final class NodeScore {
  /** Two anchors leave a mirror image. */
  private static final int ANCHORS_FOR_A_FIX = 3;

  final DemoNode node;
  final Trail trail;
  private final IntSummaryStatistics anchors = new IntSummaryStatistics();
  private final IntSummaryStatistics peers = new IntSummaryStatistics();
  private boolean scoring;
  private long warmUpBytes;

  NodeScore(DemoNode node) {
    this.node = node;
    trail = new Trail(node.member().body());
  }

  void sample(long nowNanos, double boundMetres) {
    trail.add(nowNanos, node.running().loop().latestFix(), boundMetres);
    if (scoring) {
      anchors.accept(countLinks(nowNanos, true));
      peers.accept(countLinks(nowNanos, false));
    }
  }

  void endWarmUp() {
    scoring = true;
    warmUpBytes = node.witness().allocatedBytes();
    trail.endWarmUp();
  }

  /** Returns how many anchors the node usually ranged to. */
  long anchors() {
    return Math.round(anchors.getAverage());
  }

  long peers() {
    return Math.round(peers.getAverage());
  }

  boolean dependsOnPeers() {
    return !node.member().isAnchor() && anchors() < ANCHORS_FOR_A_FIX;
  }

  long allocatedBytes() {
    return node.witness().allocatedBytes() - warmUpBytes;
  }

  private int countLinks(long nowNanos, boolean toAnchors) {
    int links = 0;
    for (int i = 0; i < Field.MEMBERS.size(); i++) {
      boolean wanted = Field.MEMBERS.get(i).isAnchor() == toAnchors;
      links += wanted && node.witness().rangesTo(i, nowNanos) ? 1 : 0;
    }
    return links;
  }
}
