package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Site;

/** One node or anchor that this node ranges to: the link, what it last said, and how it fits. */
final class Neighbour {
  private static final double LONGEST_SILENCE_SECONDS = 120;

  /** Rings and modes carry no velocity, so their error grows by about a stroll, in m/s. */
  private static final double UNKNOWN_SPEED = 0.3;

  /** How fast the belief of a node at rest loses its worth, in m/s. */
  private static final double RESTING_SPEED = 0.003;

  /** After this long a neighbour may be heading anywhere. */
  private static final double LONGEST_PREDICTION_SECONDS = 3;

  /** The share of a neighbour's speed by which all of them may be wrong together. */
  private static final double SHARED_SPEED_ERROR = 0.12;

  private static final double OVERDUE_VARIANCE = 0.1;
  private static final double OVERDUE_GAPS = 5;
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

  /** Whether its belief is both stale and older than its radio explains. */
  boolean overdue;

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

  private double usualGapSeconds;
  private final Latency latency = new Latency();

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
    latency.clear();
    usualGapSeconds = 0;
  }

  void hear(Belief heard) {
    long timeNanos = heard.timeNanos - latency.excessNanos(heard);
    if (!speaks) {
      belief.timeNanos = rings.timeNanos = timeNanos;
    } else if (timeNanos < Math.max(belief.timeNanos, rings.timeNanos)) {
      return;
    }
    double gapSeconds = (timeNanos - Math.max(belief.timeNanos, rings.timeNanos)) * 1e-9;
    usualGapSeconds += (Math.min(gapSeconds, 3 * usualGapSeconds + 5) - usualGapSeconds) / 4;
    speaks = true;
    if (heard.kind == Belief.Kind.RINGS || heard.kind == Belief.Kind.RINGS_ONLY) {
      rings.setTo(heard).timeNanos = timeNanos;
    } else if (heard.kind == Belief.Kind.ANCHOR || heard.kind == Belief.Kind.SETTLED) {
      rings.placeCount = 0;
    }
    if (heard.kind != Belief.Kind.RINGS) {
      belief.setTo(heard).timeNanos = timeNanos;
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
      double horizon = Math.min(age, LONGEST_PREDICTION_SECONDS);
      position.add(horizon, velocity.set(belief.vx, belief.vy, belief.vz));
      own.set(belief.own);
      shared.set(belief.shared);
      sharedRoot.setRoot(belief.shared);
      // A group's velocities err alike, so carrying their beliefs forward adds to the shared error.
      sharedRoot.widen(
          SHARED_SPEED_ERROR * velocity.length() * horizon, settings.space().dimensions());
      double speed = RESTING_SPEED + velocity.length();
      double drift = speed * age * Math.min(1, age / LONGEST_PREDICTION_SECONDS);
      staleness = drift * drift;
    } else {
      staleness = UNKNOWN_SPEED * age * UNKNOWN_SPEED * age;
    }
    overdue = staleness > OVERDUE_VARIANCE && age > OVERDUE_GAPS * usualGapSeconds;
    if (staleness > STALEST_VARIANCE) {
      belief.kind = Belief.Kind.RINGS_ONLY;
    }
    if (!settings.space().hasHeight()) {
      position.z = 0;
    }
    placed = linked && (anchor || belief.kind.isGaussian());
  }
}
