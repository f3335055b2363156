package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Site;

/** One node or anchor that this node ranges to: the link, what it last said, and how it fits. */
final class Neighbour {
  private static final double LONGEST_SILENCE_SECONDS = 120;

  /** Rings and modes carry no velocity, so their error grows by about a stroll, in m/s. */
  private static final double UNKNOWN_SPEED = 0.3;

  /** The acceleration that an old belief is allowed, in m/s², at rest and for each m/s of speed. */
  private static final double RESTING_ACCELERATION = 0.004;

  private static final double ACCELERATION_PER_SPEED = 0.6;
  private static final double STALEST_VARIANCE = 9;

  final Link link;
  int key;
  long firstRangeNanos;
  long lastRangeNanos;
  double lastRangeMetres;

  /**
   * Whether this node measures the link itself, rather than hearing of it, and when it last did.
   */
  boolean measured;

  long measuredNanos;

  /** Whether it has ever sent a belief. */
  boolean speaks;

  /** Its Gaussian or its modes, unless the kind is {@code RINGS_ONLY}. */
  final Belief belief = new Belief();

  final Belief rings = new Belief();

  /** Whether the link is usable in this round. */
  boolean linked;

  /** Whether it is also known where the neighbour is; the fields below then hold. */
  boolean placed;

  boolean anchor;
  final Vector position = new Vector();
  final Vector velocity = new Vector();
  final Symmetric own = new Symmetric();
  final Symmetric shared = new Symmetric();
  final Symmetric sharedRoot = new Symmetric();

  /** What the age of its belief adds to the variance of each coordinate. */
  double staleness;

  /** The unit vector from it to this node, and the rest of how the latest update saw it. */
  final Vector direction = new Vector();

  double distance;
  double residual;
  double linkVariance;
  double fitVariance;

  /** The variance by which the two ends are too uncertain to judge the link. */
  double doubt;

  /** From 1 for a residual that fits to 0 for one that does not. */
  double trust;

  int misfitRounds;

  Neighbour(boolean standing) {
    link = standing ? new StandingLink() : new MovingLink();
  }

  void reset(int newKey, long timeNanos) {
    key = newKey;
    firstRangeNanos = timeNanos;
    measured = speaks = linked = placed = anchor = false;
    belief.kind = Belief.Kind.RINGS_ONLY;
    rings.placeCount = 0;
    misfitRounds = 0;
    link.clear();
  }

  void hear(Belief heard) {
    boolean overtaken = speaks && heard.timeNanos < Math.max(belief.timeNanos, rings.timeNanos);
    if (overtaken) {
      return;
    }
    if (!speaks) {
      belief.timeNanos = rings.timeNanos = heard.timeNanos;
    }
    speaks = true;
    if (heard.kind == Belief.Kind.RINGS || heard.kind == Belief.Kind.RINGS_ONLY) {
      rings.setTo(heard);
    } else if (heard.kind == Belief.Kind.ANCHOR || heard.kind == Belief.Kind.SETTLED) {
      rings.placeCount = 0;
    }
    if (heard.kind != Belief.Kind.RINGS) {
      belief.setTo(heard);
    }
  }

  /** Returns whether others may build on its position. */
  boolean isLandmark() {
    return placed && (anchor || belief.kind == Belief.Kind.SETTLED);
  }

  /** Returns whether its belief tells what it found of the ranges' errors. */
  boolean hasOpinion() {
    return placed && belief.kind.isGaussian();
  }

  boolean hasModes() {
    return linked && !placed && belief.kind == Belief.Kind.MODES && belief.placeCount > 0;
  }

  double weight() {
    return trust / fitVariance;
  }

  /** Brings the link and the belief to the time of a round. */
  void advance(long timeNanos, Site site, CooperativeSettings settings) {
    linked = link.advance(timeNanos);
    double age = settings.standing() ? 0 : Math.max(0, timeNanos - belief.timeNanos) * 1e-9;
    if (!settings.standing() && (timeNanos - rings.timeNanos) * 1e-9 > LONGEST_SILENCE_SECONDS) {
      rings.placeCount = 0;
    }
    int index = site.indexOf(key);
    anchor = index >= 0 || belief.kind == Belief.Kind.ANCHOR;
    if (index >= 0) {
      position.set(site.x(index), site.y(index), site.z(index));
    } else {
      position.set(belief.x, belief.y, belief.z);
    }
    if (anchor) {
      velocity.set(0, 0, 0);
      own.clear();
      shared.clear();
      sharedRoot.clear();
      staleness = 0;
    } else if (belief.kind.isGaussian()) {
      position.add(age, velocity.set(belief.vx, belief.vy, belief.vz));
      own.set(belief.own);
      shared.set(belief.shared);
      sharedRoot.setRoot(belief.shared);
      double acceleration = RESTING_ACCELERATION + ACCELERATION_PER_SPEED * velocity.length();
      double drift = acceleration * age * age / 2;
      staleness = drift * drift;
    } else {
      staleness = UNKNOWN_SPEED * age * UNKNOWN_SPEED * age;
    }
    if (staleness > STALEST_VARIANCE) {
      belief.kind = Belief.Kind.RINGS_ONLY;
    }
    if (!settings.space().hasHeight()) {
      position.z = 0;
    }
    placed = linked && (anchor || belief.kind.isGaussian());
  }
}
