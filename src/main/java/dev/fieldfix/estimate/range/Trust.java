package dev.fieldfix.estimate.range;

import dev.fieldfix.model.Concern;

/** Whether one anchor is believed and, if it is not, the evidence for why. */
final class Trust {
  /** An anchor that errs for less than this is only left out; the user is not told. */
  private static final double TELL_AFTER_SECONDS = 3;

  private static final int TELL_AFTER_AUDITS = 6;
  private static final double BLOCKED_PROBATION_SECONDS = 0.4;

  /** A misplaced anchor agrees by chance wherever its error lies across the line of sight. */
  private static final double MISPLACED_PROBATION_SECONDS = 20;

  private static final Trust WHOLE = new Trust();

  boolean leftOut;

  /** The slot of the anchor whose position this one's ranges last fitted. */
  int partner = -1;

  /** How many ranges of the anchor had been heard when it was last judged. */
  long judgedAt;

  private int strikes;
  private double wrongSeconds;
  private double rightSeconds;
  private int partnerFits;

  // Sums over the audits that found it wrong, of the residual e and the direction u to the node.
  private int count;
  private double sumE;
  private double sumEe;
  private double sumXx;
  private double sumXy;
  private double sumYy;
  private double sumXe;
  private double sumYe;

  void setTo(Trust other) {
    leftOut = other.leftOut;
    partner = other.partner;
    judgedAt = other.judgedAt;
    strikes = other.strikes;
    wrongSeconds = other.wrongSeconds;
    rightSeconds = other.rightSeconds;
    partnerFits = other.partnerFits;
    count = other.count;
    sumE = other.sumE;
    sumEe = other.sumEe;
    sumXx = other.sumXx;
    sumXy = other.sumXy;
    sumYy = other.sumYy;
    sumXe = other.sumXe;
    sumYe = other.sumYe;
  }

  void restore() {
    setTo(WHOLE);
  }

  /** Takes an audit that found the anchor off by {@code e}, seen along the horizontal (ux, uy). */
  void disagree(double seconds, double e, double ux, double uy) {
    rightSeconds = 0;
    leftOut |= ++strikes >= 2;
    wrongSeconds += seconds;
    if (count < Integer.MAX_VALUE / 16) {
      count++;
      sumE += e;
      sumEe += e * e;
      sumXx += ux * ux;
      sumXy += ux * uy;
      sumYy += uy * uy;
      sumXe += ux * e;
      sumYe += uy * e;
    } else {
      restore();
    }
  }

  /** Takes an audit that found the anchor right. If it is {@code needed}, probation is short. */
  void agree(double seconds, boolean needed) {
    rightSeconds += seconds;
    boolean wary = isProven() && !needed && cause() != Concern.ANCHOR_BLOCKED;
    if (!leftOut
        || rightSeconds >= (wary ? MISPLACED_PROBATION_SECONDS : BLOCKED_PROBATION_SECONDS)) {
      restore();
    }
  }

  /** Takes an audit in which this anchor and another each fitted the other's position. */
  void fitsPlaceOf(int slot) {
    partnerFits = slot == partner ? partnerFits + 1 : Math.max(0, partnerFits - 1);
    partner = partnerFits == 0 ? slot : partner;
  }

  boolean isProven() {
    return leftOut && wrongSeconds >= TELL_AFTER_SECONDS && count >= TELL_AFTER_AUDITS;
  }

  /** Returns the RMS of its error. */
  double errorMetres() {
    return Math.sqrt(sumEe / count);
  }

  /**
   * Returns the likeliest cause. Blocking can only lengthen a range, by an amount that has little
   * to do with direction. A shift d of the anchor changes it by −u·d.
   */
  Concern cause() {
    if (2 * partnerFits > count) {
      return Concern.ANCHORS_SWAPPED;
    }
    double xx = sumXx + 1e-4 * count;
    double yy = sumYy + 1e-4 * count;
    double explained =
        (yy * sumXe * sumXe - 2 * sumXy * sumXe * sumYe + xx * sumYe * sumYe)
            / (xx * yy - sumXy * sumXy);
    boolean shifted = sumEe - sumE * sumE / count > 4 * (sumEe - explained) + 0.01 * count;
    return sumE < 0 || shifted ? Concern.ANCHOR_MISPLACED : Concern.ANCHOR_BLOCKED;
  }
}
