package dev.fieldfix.estimate.range;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;

/**
 * Turns a review's verdict on each anchor into trust, and tells the user of those that stay wrong.
 */
final class AnchorJudge {
  /** Multipath alone reaches this, and the filter's weights deal with it. */
  private static final double LEAST_FAULT_METRES = 0.3;

  private static final double AGREES_METRES = 0.2;

  private final int self;
  private final Review review;
  private final Snapshot ranges;
  private final Outputs outputs;

  AnchorJudge(int self, Review review, Outputs outputs) {
    this.self = self;
    this.review = review;
    this.outputs = outputs;
    ranges = review.ranges;
  }

  /**
   * Judges each anchor heard since the last audit, and returns whether one was newly left out. Only
   * a fit that is {@code sure} can prove one wrong.
   */
  boolean judge(ActiveAnchors anchors, double auditSeconds, boolean sure) {
    Fit fit = review.best;
    int dimensions = ranges.region.dimensions;
    // It takes a range to spare, and half of all anchors, to outvote one.
    boolean quorum = fit.agreeing() > dimensions && 2 * fit.agreeing() >= ranges.size();
    double seconds = Math.max(auditSeconds, anchors.turnSeconds());
    boolean dropped = false;
    for (int i = 0; i < ranges.size(); i++) {
      AnchorRecord record = anchors.get(review.slots[i]);
      Trust trust = record.trust;
      if (trust.judgedAt == record.heard) {
        continue;
      }
      double e = ranges.residual(i, fit.at);
      if (fit.agrees(i)
          && (!trust.leftOut || Math.abs(e) < Math.max(AGREES_METRES, 2 * ranges.sigma()))) {
        trust.agree(seconds, fit.agreeing() <= dimensions + 1);
      } else if (quorum && !fit.agrees(i) && Math.abs(e) > LEAST_FAULT_METRES) {
        dropped |= blame(anchors, i, e, sure ? seconds : 0);
      }
      trust.judgedAt = record.heard;
    }
    return dropped;
  }

  private boolean blame(ActiveAnchors anchors, int i, double e, double seconds) {
    int slot = review.slots[i];
    Trust trust = anchors.get(slot).trust;
    Point at = review.best.at;
    Point anchor = ranges.anchor(i);
    double distance = at.distanceTo(anchor) + 1e-9;
    boolean wasIn = !trust.leftOut;
    // With one range to spare, another anchor could as well be the wrong one, until the node moves.
    int spare = review.best.agreeing() - ranges.region.dimensions;
    trust.disagree(
        seconds * Math.min(1, spare * spare / 5.0),
        e,
        (at.x - anchor.x) / distance,
        (at.y - anchor.y) / distance);
    for (int j = 0; j < ranges.size(); j++) {
      if (j != i && fitsPlace(i, j) && fitsPlace(j, i)) {
        trust.fitsPlaceOf(review.slots[j]);
      }
    }
    if (trust.isProven()) {
      Concern cause = trust.cause();
      if (cause == Concern.ANCHORS_SWAPPED) {
        // Both anchors come to the same pair, and it is told once.
        outputs.onConcern(
            self,
            cause,
            anchors.key(Math.min(slot, trust.partner)),
            anchors.key(Math.max(slot, trust.partner)),
            trust.errorMetres());
      } else {
        outputs.onConcern(self, cause, anchors.key(slot), Names.NONE, trust.errorMetres());
      }
    }
    return wasIn && trust.leftOut;
  }

  /** Returns whether range i is nearer right for the anchor of range j than for its own. */
  private boolean fitsPlace(int i, int j) {
    double e = Math.abs(ranges.metres(i) - review.best.at.distanceTo(ranges.anchor(j)));
    // The residual of a swapped anchor changes as the node moves, so its median lags.
    return e < 2 * LEAST_FAULT_METRES + 2 * ranges.sigma()
        && e < 0.5 * Math.abs(ranges.residual(i, review.best.at));
  }
}
