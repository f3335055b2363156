package dev.fieldfix.estimate.range;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;

/**
 * Holds the track, a few times a second, against a fit of all anchors' latest ranges that owes
 * little to it. This is what finds a jump, a wrong side, a faulty anchor and a gate that has shut.
 */
final class Auditor {
  /** What should become of the track. Any other position is the review's best. */
  enum Verdict {
    KEEP,
    CHANGE_SIDES,
    RESTART
  }

  /**
   * How long a contradiction must last: briefly if it is plain, longer if outliers could feign it.
   */
  private static final double PLAIN_SECONDS = 0.4;

  private static final double DOUBTFUL_SECONDS = 1.2;
  private static final double PLAIN_LEAD = 6;
  private static final double TELL_AFTER_SECONDS = 3;

  final Side side = new Side();
  private final int self;
  private final Review review;
  private final AnchorJudge judge;
  private final Outputs outputs;

  private double contradictedSeconds;
  private double misfitSeconds;

  Auditor(int self, Review review, Outputs outputs) {
    this.self = self;
    this.review = review;
    this.outputs = outputs;
    judge = new AnchorJudge(self, review, outputs);
  }

  void setTo(Auditor other) {
    side.setTo(other.side);
    contradictedSeconds = other.contradictedSeconds;
    misfitSeconds = other.misfitSeconds;
  }

  /** Returns whether the latest ranges put the node somewhere else than the track does. */
  boolean isContradicted() {
    return contradictedSeconds > 0;
  }

  /** Returns whether the ranges have for a while fitted no one position. */
  boolean isMisfit() {
    return misfitSeconds > 1;
  }

  void clearContradiction() {
    contradictedSeconds = 0;
  }

  /** Audits the track, {@code seconds} after the last audit. */
  Verdict audit(ActiveAnchors anchors, RangeFilter filter, long nowNanos, double seconds) {
    if (review.gatherSmoothed(anchors, filter, nowNanos) < 2) {
      contradictedSeconds = 0;
      return Verdict.KEEP;
    }
    review.solveBeside(filter);
    if (review.contradicts(filter)) {
      contradictedSeconds += seconds;
      boolean plain =
          review.lead > PLAIN_LEAD && review.best.agreeing() > review.ranges.region.dimensions;
      double wait = Math.max(plain ? PLAIN_SECONDS : DOUBTFUL_SECONDS, 1.5 * anchors.turnSeconds());
      return contradictedSeconds >= wait ? Verdict.RESTART : Verdict.KEEP;
    }
    contradictedSeconds = 0;
    if (judge.judge(anchors, seconds)) {
      filter.doubt();
    }
    checkFit(filter, seconds);
    filter.calibration.age(seconds);
    // With no range to spare, a calibration that leaves its prior is fitting the motion.
    if (review.best.agreeing() > review.ranges.region.dimensions) {
      filter.calibration.widenPriors(review.typicalMetres());
    }
    boolean changeSides = side.audit(review, seconds);
    if (side.ambiguousSeconds() > TELL_AFTER_SECONDS && misfitSeconds == 0) {
      outputs.onConcern(self, side.remedy(), self, Names.NONE, 0);
    }
    if (changeSides) {
      return Verdict.CHANGE_SIDES;
    }
    review.steady(filter);
    filter.motion.confine();
    return Verdict.KEEP;
  }

  private void checkFit(RangeFilter filter, double seconds) {
    double meanSquare = review.meanSquare();
    if (!Double.isNaN(meanSquare)) {
      filter.noise.reconcile(meanSquare);
    }
    double tolerable = 0.5 + 0.05 * review.typicalMetres();
    int agreeing = review.best.agreeing();
    int dissenting = review.ranges.size() - agreeing;
    // A few ranges can agree by chance, so the fewer there are to spare, the fewer may dissent.
    boolean outvoted =
        dissenting
            > Math.min(agreeing, 2 * Math.max(0, agreeing - review.ranges.region.dimensions));
    boolean misfit =
        outvoted
            || filter.noise.seenVariance()
                > tolerable * tolerable + 2 * filter.noise.whiteVariance();
    // Falling slowly, so that a node which passes a spot that fits by chance is not believed there.
    misfitSeconds =
        Math.max(
            0, Math.min(2 * TELL_AFTER_SECONDS, misfitSeconds + (misfit ? seconds : -2 * seconds)));
    boolean outside =
        review.ranges.region.outsideSquared(review.best.at) > 4
            && !side.isAmbiguous()
            && review.ranges.region.outsideSquared(review.tracked) > 4 + 9 * filter.motion.spread();
    if (misfitSeconds > TELL_AFTER_SECONDS || (outside && filter.isMature())) {
      outputs.onConcern(self, Concern.RANGES_DISAGREE, self, Names.NONE, 0);
    }
  }
}
