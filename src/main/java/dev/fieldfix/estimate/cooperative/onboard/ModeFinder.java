package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;

/** Judges what a node's messages say of its place: nothing, several modes, a guess, or one mode. */
final class ModeFinder {
  /** What the best mode is good for. */
  enum Finding {
    NOTHING,
    GUESS,
    CERTAIN
  }

  /** Exchanges to wait for ranges to settle the modes before guessing from paths. */
  private static final int PATIENCE = 8;

  /** A guess is good if its error is within this share of the length of a link. */
  private static final double GOOD_GUESS_SHARE = 0.25;

  private static final double MOST_VAGUENESS = 8;

  /** The paper's stopping rule: modes that move less than this are searched for less often. */
  private static final double STILL_METRES = 0.02;

  private static final int ROUNDS_SKIPPED_WHEN_STILL = 3;

  final Modes modes;
  private final int dimensions;
  private final Neighbourhood neighbours;
  private final Landmarks landmarks;
  private final Messages messages;
  private final ParticleSearch particles;
  private final Vector before = new Vector();
  private final Symmetric covariance = new Symmetric();
  private int waited;
  private int skipped;
  private boolean certain;
  private int landmarksSeen;
  private double pathMetresSeen;

  ModeFinder(
      Bounds bounds,
      Neighbourhood neighbours,
      Landmarks landmarks,
      Messages messages,
      ParticleSearch particles) {
    this.neighbours = neighbours;
    this.landmarks = landmarks;
    this.messages = messages;
    this.particles = particles;
    dimensions = bounds.dimensions;
    modes = new Modes(bounds);
  }

  void restart() {
    modes.clear();
    waited = 0;
    certain = false;
  }

  /** Returns whether the modes rest on ranges alone, and are few enough to send. */
  boolean hasModesToSend() {
    return certain && modes.count() > 0 && modes.count() <= Belief.MAX_PLACES;
  }

  /**
   * Runs a round of the cold start. In one that {@code mayGuess}, the modes are not for sending.
   */
  Finding search(boolean exchanged, boolean mayGuess) {
    if (landmarks.count() < dimensions || neighbours.linked() < dimensions) {
      restart();
      return Finding.NOTHING;
    }
    waitForLandmarks(exchanged);
    boolean guessing = mayGuess && waited >= PATIENCE;
    if (!guessing) {
      messages.form(Messages.Basis.CERTAIN);
      certain = messages.rings() >= dimensions;
    }
    if (guessing || !certain) {
      messages.form(Messages.Basis.PATHS);
    }
    followModes();
    certain &= modes.areCompact(messages.meanRadius());
    if (modes.count() == 0 || !landmarks.excludeMirrorOf(modes.get(0).position)) {
      waited = 0;
      return Finding.NOTHING;
    }
    if (guessing) {
      return waited >= PATIENCE * vagueness() ? Finding.GUESS : Finding.NOTHING;
    }
    return certain && skipped == 0 && isDecided() ? Finding.CERTAIN : Finding.NOTHING;
  }

  /**
   * Searches afresh for a node that has a position, since an update can neither leave the wrong
   * mode nor see a rival. Located neighbours alone have the last word, if they are enough.
   */
  Finding check(Vector position) {
    messages.form(Messages.Basis.LANDMARKS);
    if (messages.rings() > dimensions) {
      searchFrom(position);
      if (isDecided() && modes.areCompact(messages.meanRadius())) {
        return Finding.CERTAIN;
      }
    }
    messages.form(Messages.Basis.GAUSSIANS);
    if (messages.rings() < dimensions) {
      modes.clear();
      return Finding.NOTHING;
    }
    searchFrom(position);
    return Finding.GUESS;
  }

  /** Returns whether a position stands up to the latest {@link #check}. */
  boolean admits(Vector position) {
    return modes.admit(position, messages);
  }

  /** Starts the wait again while located nodes come nearer, as they will do better than a guess. */
  private void waitForLandmarks(boolean exchanged) {
    waited += exchanged ? 1 : 0;
    int count = landmarks.count();
    if (count != landmarksSeen || landmarks.meanMetres() < 0.9 * pathMetresSeen) {
      waited = count > landmarksSeen || count == Landmarks.CAPACITY ? 0 : waited;
      landmarksSeen = count;
      pathMetresSeen = landmarks.meanMetres();
    }
  }

  /** Returns how many times the usual patience a guess calls for: the good ones go first. */
  private double vagueness() {
    Modes.Mode best = modes.get(0);
    modes.cover(best.position, covariance.set(best.covariance));
    double good = GOOD_GUESS_SHARE * neighbours.meanMetres();
    return Math.min(MOST_VAGUENESS, (covariance.horizontalTrace() + covariance.zz) / (good * good));
  }

  /** Returns whether there is one mode, and at most a few outliers deny it. */
  private boolean isDecided() {
    int support = modes.get(0).support;
    int rings = messages.rings();
    return modes.count() == 1
        && (support == rings || support > Math.max(dimensions + 1, 0.7 * rings));
  }

  private void followModes() {
    int count = modes.count();
    before.set(modes.get(0).position);
    modes.revisit(messages);
    boolean still =
        count > 1
            && count == modes.count()
            && before.distanceTo(modes.get(0).position) < STILL_METRES;
    skipped = still && skipped < ROUNDS_SKIPPED_WHEN_STILL ? skipped + 1 : 0;
    if (skipped == 0) {
      particles.search(messages, modes);
    }
  }

  private void searchFrom(Vector position) {
    modes.clear();
    modes.climbFrom(position, 0, messages);
    particles.search(messages, modes);
  }
}
