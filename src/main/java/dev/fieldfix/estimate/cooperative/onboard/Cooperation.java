package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Status;

/** A node's way from knowing nothing, through modes and a guess, to a Gaussian, and back. */
final class Cooperation {
  private enum Stage {
    SEARCHING,
    TENTATIVE,
    SETTLED
  }

  /** Exchanges to wait for ranges to settle the modes before guessing from paths. */
  private static final int PATIENCE = 8;

  /** Exchanges for which a guess must hold. */
  private static final int PROBATION = 16;

  /** Exchanges after which a guess that cannot be confirmed is given up. */
  private static final int LONGEST_PROBATION = 60;

  /** A guess is good if its error is within this share of the length of a link. */
  private static final double GOOD_GUESS_SHARE = 0.25;

  private static final double MOST_VAGUENESS = 8;
  private static final int ROUNDS_BETWEEN_CHECKS = 16;
  private static final int ROUNDS_BETWEEN_DOUBTFUL_CHECKS = 4;
  private static final double LONGEST_ADRIFT_SECONDS = 5;
  private static final double LOST_VARIANCE = 400;

  /** The paper's stopping rule: modes that move less than this are searched for less often. */
  private static final double STILL_METRES = 0.02;

  private final int selfTag;
  private final boolean standing;
  private final int dimensions;
  private final Neighbourhood neighbours;
  private final RangeErrors errors;
  private final Landmarks landmarks;
  private final AnchorRoutes routes;
  private final Messages messages;
  private final Modes modes;
  private final ParticleSearch particles;
  private final GaussianUpdate update;
  private final Gaussian state = new Gaussian();
  private final Vector point = new Vector();
  private final Symmetric covariance = new Symmetric();
  private Stage stage = Stage.SEARCHING;
  private int rounds;
  private int exchanges;
  private int uncheckedRounds;
  private boolean modesAreCertain;
  private boolean modesAreStill;
  private boolean ringsAreNext;
  private long heldNanos;
  private int resets;
  private int landmarksSeen;
  private double pathMetresSeen;

  Cooperation(int self, CooperativeSettings settings, Neighbourhood neighbours) {
    this.neighbours = neighbours;
    selfTag = Belief.tagOf(self);
    standing = settings.standing();
    Bounds bounds = new Bounds(settings.space());
    dimensions = bounds.dimensions;
    errors = new RangeErrors(settings.neighbours());
    landmarks = new Landmarks(bounds);
    routes = new AnchorRoutes(dimensions);
    messages = new Messages(neighbours, landmarks, errors, settings.neighbours());
    modes = new Modes(bounds);
    particles = new ParticleSearch(settings, bounds, self);
    update = new GaussianUpdate(neighbours, errors, bounds, standing);
  }

  boolean isSearching() {
    return stage == Stage.SEARCHING;
  }

  double offsetMetres() {
    return errors.offsetMetres();
  }

  boolean isSettled() {
    return stage == Stage.SETTLED;
  }

  /** Returns whether enough links agree for the one that does not to be at fault. */
  boolean canJudge() {
    return isSettled() && update.support() > dimensions && 2 * update.support() > update.placed();
  }

  int resets() {
    return resets;
  }

  Gaussian state() {
    return state;
  }

  /** Runs a round, once the neighbours have been brought to its time. */
  void round(long timeNanos, boolean exchanged) {
    rounds++;
    uncheckedRounds++;
    exchanges += exchanged ? 1 : 0;
    routes.gather(neighbours, exchanged);
    if (exchanged) {
      errors.agree(neighbours);
    }
    if (stage != Stage.SETTLED) {
      landmarks.gather(neighbours, errors, selfTag);
    }
    if (stage == Stage.SEARCHING) {
      search(timeNanos);
    }
    if (stage != Stage.SEARCHING) {
      refine(timeNanos, exchanged);
    }
  }

  /** Runs the round of a node that knows its position, and only learns about the ranges. */
  void roundAt(Fix known, boolean exchanged) {
    adopt(known);
    routes.gather(neighbours, exchanged);
    if (exchanged) {
      errors.agree(neighbours);
    }
    update.compare(state, true);
    if (exchanged) {
      errors.learn(neighbours, state.own, true);
    }
  }

  /** Takes the place of the node's own estimate. */
  void adopt(Fix known) {
    state.adopt(known);
    heldNanos = known.timeNanos;
    if (stage != Stage.SETTLED) {
      enter(Stage.SETTLED);
      modes.clear();
    }
  }

  /** Writes the belief. A node that is not settled sends its rings in every other one. */
  void publish(Belief belief) {
    ringsAreNext = !ringsAreNext;
    boolean hasModes = modesAreCertain && modes.count() > 0 && modes.count() <= Belief.MAX_PLACES;
    if (stage == Stage.SEARCHING && (ringsAreNext || !hasModes)) {
      belief.kind = hasModes ? Belief.Kind.RINGS : Belief.Kind.RINGS_ONLY;
      landmarks.copyTo(belief);
    } else if (stage == Stage.SEARCHING) {
      belief.kind = Belief.Kind.MODES;
      modes.copyTo(belief);
    } else if (stage == Stage.TENTATIVE && rounds % 4 == 0) {
      belief.kind = Belief.Kind.RINGS;
      landmarks.copyTo(belief);
    } else {
      boolean sure = stage == Stage.SETTLED && heldNanos == state.timeNanos;
      belief.kind = sure ? Belief.Kind.SETTLED : Belief.Kind.TENTATIVE;
      belief.placeCount = 0;
      state.copyTo(belief);
      errors.copyTo(belief);
      routes.copyTo(belief);
    }
  }

  /** Writes the status, position, velocity and covariance into a fix that is lost so far. */
  void locate(long timeNanos, Fix into) {
    if (stage == Stage.SEARCHING) {
      if (modes.count() == 0) {
        return;
      }
      point.set(modes.get(0).position);
      covariance.set(modes.get(0).covariance);
    } else {
      double seconds = standing ? 0 : (timeNanos - state.timeNanos) * 1e-9;
      point.set(state.position).add(seconds, state.velocity);
      covariance
          .set(state.own)
          .add(1, state.shared)
          .add(seconds * seconds, state.velocityCovariance);
    }
    if (stage != Stage.SETTLED) {
      modes.cover(point, covariance);
      into.status = Status.AMBIGUOUS;
    } else {
      boolean held = heldNanos == state.timeNanos && update.support() >= dimensions;
      into.status = held ? Status.OK : Status.COASTING;
    }
    into.x = point.x;
    into.y = point.y;
    into.z = point.z;
    into.covXx = covariance.xx;
    into.covXy = covariance.xy;
    into.covYy = covariance.yy;
    if (stage != Stage.SEARCHING && !standing) {
      into.vx = state.velocity.x;
      into.vy = state.velocity.y;
      into.vz = dimensions == 3 ? state.velocity.z : Double.NaN;
    }
    into.covZz = dimensions == 3 ? covariance.zz : Double.NaN;
  }

  private void search(long timeNanos) {
    if (landmarks.count() < dimensions || neighbours.linked() < dimensions) {
      modes.clear();
      exchanges = 0;
      return;
    }
    if (landmarks.count() != landmarksSeen || landmarks.meanMetres() < 0.9 * pathMetresSeen) {
      // Located nodes are still coming nearer, and they will do better than a guess.
      exchanges =
          landmarks.count() > landmarksSeen || landmarks.count() == Landmarks.CAPACITY
              ? 0
              : exchanges;
      landmarksSeen = landmarks.count();
      pathMetresSeen = landmarks.meanMetres();
    }
    boolean guessing = exchanges >= PATIENCE && rounds % 2 == 0;
    if (!guessing) {
      messages.form(Messages.Basis.CERTAIN);
      modesAreCertain = messages.rings() >= dimensions;
    }
    if (guessing || !modesAreCertain) {
      messages.form(Messages.Basis.PATHS);
    }
    findModes();
    modesAreCertain &= modes.areCompact(messages.meanRadius());
    if (modes.count() == 0) {
      return;
    }
    Modes.Mode best = modes.get(0);
    if (!landmarks.excludeMirrorOf(best.position)) {
      exchanges = 0;
      return;
    }

    if (!guessing && modesAreCertain && isDecided() && !modesAreStale()) {
      start(timeNanos, Stage.SETTLED);
    } else if (guessing && exchanges >= PATIENCE * vagueness()) {
      start(timeNanos, Stage.TENTATIVE);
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
    return modes.count() == 1
        && (support == messages.rings()
            || support > Math.max(dimensions + 1, 0.7 * messages.rings()));
  }

  private boolean modesAreStale() {
    return uncheckedRounds > 0;
  }

  private void findModes() {
    int before = modes.count();
    point.set(modes.get(0).position);
    modes.revisit(messages);
    modesAreStill =
        before > 1
            && before == modes.count()
            && point.distanceTo(modes.get(0).position) < STILL_METRES;
    if (!modesAreStill || uncheckedRounds >= ROUNDS_BETWEEN_DOUBTFUL_CHECKS) {
      particles.search(messages, modes);
      uncheckedRounds = 0;
    }
  }

  private void start(long timeNanos, Stage next) {
    Modes.Mode best = modes.get(0);
    modes.cover(best.position, covariance.set(best.covariance));
    state.start(timeNanos, best.position, covariance);
    heldNanos = timeNanos;
    routes.forget();
    enter(next);
  }

  private void enter(Stage next) {
    stage = next;
    exchanges = 0;
    modesAreCertain = false;
  }

  private void refine(long timeNanos, boolean exchanged) {
    update.apply(state, timeNanos, exchanged, isSettled() && heldNanos == state.timeNanos);
    if (exchanged) {
      errors.learn(neighbours, state.own, stage == Stage.SETTLED);
    }
    if (standing || !routes.areCut()) {
      heldNanos = timeNanos;
    }
    double adrift = (timeNanos - heldNanos) * 1e-9;
    double drift = Gaussian.ACCELERATION_DENSITY * adrift * adrift * adrift / 3;
    state.shared.widen(Math.max(0, drift - state.shared.horizontalTrace() / 2), dimensions);
    boolean lost = !(state.horizontalVariance() < (isSettled() ? LOST_VARIANCE : Double.MAX_VALUE));
    if (lost || adrift > LONGEST_ADRIFT_SECONDS) {
      resets++;
      modes.clear();
      enter(Stage.SEARCHING);
      landmarks.gather(neighbours, errors, selfTag);
      return;
    }
    boolean doubtful = stage == Stage.TENTATIVE || 4 * update.support() <= 3 * update.placed();
    if (uncheckedRounds >= (doubtful ? ROUNDS_BETWEEN_DOUBTFUL_CHECKS : ROUNDS_BETWEEN_CHECKS)) {
      check(timeNanos);
    }
  }

  private boolean searchAfresh() {
    modes.clear();
    if (messages.rings() < dimensions) {
      return false;
    }
    modes.climbFrom(state.position, 0, messages);
    particles.search(messages, modes);
    return true;
  }

  /** Searches afresh, since an update cannot leave the wrong mode or see a rival. */
  private void check(long timeNanos) {
    uncheckedRounds = 0;
    messages.form(Messages.Basis.LANDMARKS);
    boolean decided =
        messages.rings() > dimensions
            && searchAfresh()
            && isDecided()
            && modes.areCompact(messages.meanRadius());
    if (decided) {
      if (!modes.admit(state.position, messages)) {
        resets += isSettled() ? 1 : 0;
        start(timeNanos, Stage.SETTLED);
      } else if (!isSettled() && landmarks.excludeMirrorOf(state.position)) {
        enter(Stage.SETTLED);
      }
      return;
    }
    messages.form(Messages.Basis.GAUSSIANS);
    boolean enough = searchAfresh();
    if (!modes.admit(state.position, messages)) {
      resets += stage == Stage.SETTLED ? 1 : 0;
      landmarks.gather(neighbours, errors, selfTag);
      start(timeNanos, Stage.TENTATIVE);
    } else if (stage == Stage.SETTLED) {
      // A node on the move has its past to tell the modes apart; one that stands has not.
      if (standing && modes.count() > 1 && exchanges > PROBATION) {
        enter(Stage.TENTATIVE);
      }
    } else if (exchanges >= PROBATION) {
      boolean unique = enough && modes.count() == 1 && landmarks.excludeMirrorOf(state.position);
      if (unique && 2 * update.support() > update.placed()) {
        enter(Stage.SETTLED);
      } else if (exchanges > LONGEST_PROBATION && !landmarks.excludeMirrorOf(state.position)) {
        enter(Stage.SEARCHING);
      }
    }
  }
}
