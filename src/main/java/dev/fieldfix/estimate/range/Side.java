package dev.fieldfix.estimate.range;

import dev.fieldfix.model.Concern;

/**
 * Weighs the track against its mirror image.
 *
 * <p>Range errors last, so the evidence of successive audits does not simply add up. It is kept as
 * a leaking sum, which settles at three audits' worth: a geometry that one look cannot nearly
 * decide stays undecided however long one looks.
 */
final class Side {
  private static final double LEAK_SECONDS = 6;
  private static final double INDEPENDENT_SECONDS = 2;

  // In nats.
  private static final double DECISIVE_LOOK = 6;
  private static final double DECISIVE_SUM = 6;
  private static final double MOST = 10;
  private static final double CHANGE_SIDES = -1.2;

  /** What the side nearer the usual height gains, when no range can tell. */
  private static final double USUAL_HEIGHT_CREDIT = 0.6;

  private double evidence;
  private boolean ambiguous;
  private double ambiguousSeconds;
  private Concern remedy = Concern.MIRROR_SIDE;

  void setTo(Side other) {
    evidence = other.evidence;
    ambiguous = other.ambiguous;
    ambiguousSeconds = other.ambiguousSeconds;
    remedy = other.remedy;
  }

  boolean isAmbiguous() {
    return ambiguous;
  }

  double ambiguousSeconds() {
    return ambiguousSeconds;
  }

  /** Returns the concern that names the option which would settle it. */
  Concern remedy() {
    return remedy;
  }

  /** Weighs a first fit. If its image is likelier, that becomes the review's best. */
  void start(Review review) {
    evidence = 0;
    if (look(review, 0) < 0) {
      review.best.setTo(review.mirror.image);
      look(review, 0);
    }
  }

  /** Weighs an audit's fit. Returns true, with the image as the review's best, to change sides. */
  boolean audit(Review review, double seconds) {
    double look = look(review, seconds);
    double span = Math.min(seconds, INDEPENDENT_SECONDS);
    evidence =
        Math.min(MOST, evidence * (1 - span / LEAK_SECONDS) + look * span / INDEPENDENT_SECONDS);
    if (evidence > CHANGE_SIDES || look >= 0) {
      return false;
    }
    evidence = -evidence;
    review.best.setTo(review.mirror.image);
    return true;
  }

  /** Returns the log odds of the fit against its image, from this snapshot alone. */
  private double look(Review review, double seconds) {
    Mirror mirror = review.mirror;
    Region region = review.ranges.region;
    double odds = MOST;
    if (mirror.find(review.best)) {
      odds = Math.max(-MOST, Math.min(MOST, mirror.image.cost - review.best.cost));
    }
    boolean level = Math.abs(mirror.normal.z) > 0.7;
    boolean undecided = odds < DECISIVE_LOOK && (evidence < DECISIVE_SUM || mirror.isFlat());
    if (undecided && level) {
      double usual = region.likelyHeight(review.ranges.anchor(0).z);
      odds +=
          USUAL_HEIGHT_CREDIT
              * Math.signum(
                  Math.abs(mirror.image.at.z - usual) - Math.abs(review.best.at.z - usual));
    }
    // Heights that span little cut a ring of positions down to the two sides.
    boolean ring = mirror.isRing() && region.heightSpan() > 1;
    ambiguous = undecided || ring || review.best.agreeing() < 2;
    ambiguousSeconds = ambiguous ? ambiguousSeconds + seconds : 0;
    remedy =
        region.isSolid() && (level || !undecided) ? Concern.MIRROR_HEIGHT : Concern.MIRROR_SIDE;
    return odds;
  }
}
