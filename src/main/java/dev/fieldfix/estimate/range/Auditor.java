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
    RESTART,
    /** Restart, and drop what was learnt. */
    UNLEARN
  }

  /**
   * How long a contradiction must last: briefly if it is plain, longer if outliers could feign it.
   */
  private static final double PLAIN_SECONDS = 0.4;

  private static final double DOUBTFUL_SECONDS = 1.2;
  private static final double PLAIN_LEAD = 6;
  private static final double TELL_AFTER_SECONDS = 3;
  private static final double MISLED_DRIFT_METRES = 0.3;
  private static final double TIE_LASTS_SECONDS = 5;

  final Side side = new Side();
  private final int self;
  private final Review review;
  private final AnchorJudge judge;
  private final Outputs outputs;

  private double contradictedSeconds;
  private double misfitSeconds;
  private double tieSeconds;
  private double misledSeconds;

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
    tieSeconds = other.tieSeconds;
    misledSeconds = other.misledSeconds;
  }

  /** Returns whether the latest ranges put the node somewhere else than the track does. */
  boolean isContradicted() {
    return contradictedSeconds > 0;
  }

  /** Returns whether the ranges have for a while fitted no one position. */
  boolean isMisfit() {
    return misfitSeconds > 1 || tieSeconds > 0;
  }

  void clearContradiction() {
    contradictedSeconds = 0;
    misledSeconds = 0;
  }

  /** Audits the track, {@code seconds} after the last audit. */
  Verdict audit(ActiveAnchors anchors, RangeFilter filter, long nowNanos, double seconds) {
    if (isMisled(anchors, filter, nowNanos, seconds)) {
      misfitSeconds = 0;
      return Verdict.UNLEARN;
    }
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
    if (judge.judge(anchors, seconds, !isMisfit())) {
      filter.doubt();
    }
    checkFit(filter, seconds);
    filter.calibration.age(seconds);
    // With no range to spare, a calibration that leaves its prior is fitting the motion.
    if (filter.isCalibrating() && review.best.agreeing() > review.ranges.region.dimensions) {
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

  /**
   * Returns whether the ranges as they come have for a while fitted far better than the filter
   * holds possible. Its calibration has then been led astray by a fault, and would not find back.
   */
  private boolean isMisled(
      ActiveAnchors anchors, RangeFilter filter, long nowNanos, double seconds) {
    double drift = Math.sqrt(filter.noise.driftVariance());
    boolean better =
        drift > MISLED_DRIFT_METRES
            && filter.isMature()
            && review.gatherRaw(anchors, null, nowNanos - anchors.freshNanos(), nowNanos) > 0
            && review.fitsWithin(Math.max(0.1, 0.1 * drift));
    misledSeconds = better ? misledSeconds + seconds : 0;
    return misledSeconds > Math.max(1, 10 * anchors.turnSeconds());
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
    // The node's motion hides a tie from many audits, so one is remembered for a while.
    tieSeconds = review.swapsTie ? TIE_LASTS_SECONDS : Math.max(0, tieSeconds - seconds);
    boolean misfit =
        outvoted
            || tieSeconds > 0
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
