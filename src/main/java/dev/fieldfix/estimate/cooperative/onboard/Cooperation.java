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

  /** Exchanges for which a guess must hold. */
  private static final int PROBATION = 16;

  /** Exchanges after which a guess that cannot be confirmed is given up. */
  private static final int LONGEST_PROBATION = 60;

  private static final int ROUNDS_BETWEEN_CHECKS = 16;
  private static final int ROUNDS_BETWEEN_DOUBTFUL_CHECKS = 4;
  private static final double LONGEST_ADRIFT_SECONDS = 5;
  private static final double LOST_VARIANCE = 400;

  private final int selfTag;
  private final boolean standing;
  private final int dimensions;
  private final Neighbourhood neighbours;
  private final RangeErrors errors;
  private final Landmarks landmarks;
  private final AnchorRoutes routes;
  private final ModeFinder finder;
  private final Modes modes;

  private final GaussianUpdate update;
  private final Gaussian state = new Gaussian();
  private final Vector point = new Vector();
  private final Symmetric covariance = new Symmetric();
  private Stage stage = Stage.SEARCHING;
  private int rounds;
  private int exchanges;
  private int uncheckedRounds;

  private long heldNanos;
  private int resets;

  Cooperation(int self, CooperativeSettings settings, Neighbourhood neighbours) {
    this.neighbours = neighbours;
    selfTag = Belief.tagOf(self);
    standing = settings.standing();
    Bounds bounds = new Bounds(settings.space());
    dimensions = bounds.dimensions;
    errors = new RangeErrors(settings.neighbours(), standing);
    landmarks = new Landmarks(bounds);
    routes = new AnchorRoutes(dimensions);
    Messages messages = new Messages(neighbours, landmarks, errors, settings.neighbours());
    finder =
        new ModeFinder(
            bounds, neighbours, landmarks, messages, new ParticleSearch(settings, bounds, self));
    modes = finder.modes;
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
    if (exchanged && isSearching()) {
      errors.agree(neighbours);
    }
    if (stage != Stage.SETTLED) {
      landmarks.gather(neighbours, errors, selfTag);
    }
    if (stage == Stage.SEARCHING) {
      ModeFinder.Finding finding = finder.search(exchanged, isRoundOfRings());
      if (finding != ModeFinder.Finding.NOTHING) {
        start(timeNanos, finding);
      }
    }
    if (stage != Stage.SEARCHING) {
      refine(timeNanos, exchanged);
    }
  }

  /** Runs the round of a node that knows its position, and only learns about the ranges. */
  void roundAt(Fix known, boolean exchanged) {
    adopt(known);
    routes.gather(neighbours, exchanged);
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
    }
  }

  /** Writes the belief. A node that is not settled sends its rings in between. */
  void publish(Belief belief) {

    boolean hasModes = finder.hasModesToSend();
    if (stage == Stage.SEARCHING && (isRoundOfRings() || !hasModes)) {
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
      Bending.widen(covariance, state.shared, routes.depth());
      // A unit's delay varies as it turns, which shifts it and leaves no residual to show it.
      covariance.widen(standing ? 0 : errors.nodeVariance(), dimensions);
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

  private boolean isRoundOfRings() {
    return rounds % 2 == 0;
  }

  private void start(long timeNanos, ModeFinder.Finding finding) {
    Modes.Mode best = modes.get(0);
    modes.cover(best.position, covariance.set(best.covariance));
    state.start(timeNanos, best.position, covariance);
    heldNanos = timeNanos;
    routes.forget();
    uncheckedRounds = 0;
    enter(finding == ModeFinder.Finding.CERTAIN ? Stage.SETTLED : Stage.TENTATIVE);
  }

  private void enter(Stage next) {
    stage = next;
    exchanges = 0;
    if (next == Stage.SEARCHING) {
      finder.restart();
    }
  }

  private void refine(long timeNanos, boolean exchanged) {
    boolean sure = isSettled() && heldNanos == state.timeNanos;
    update.apply(state, timeNanos, exchanged, sure, sure ? routes.depth() : 1);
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
      enter(Stage.SEARCHING);
      landmarks.gather(neighbours, errors, selfTag);
      return;
    }
    boolean doubtful = stage == Stage.TENTATIVE || 4 * update.support() <= 3 * update.placed();
    if (uncheckedRounds >= (doubtful ? ROUNDS_BETWEEN_DOUBTFUL_CHECKS : ROUNDS_BETWEEN_CHECKS)) {
      check(timeNanos);
    }
  }

  private void check(long timeNanos) {
    uncheckedRounds = 0;
    ModeFinder.Finding finding = finder.check(state.position);
    boolean certain = finding == ModeFinder.Finding.CERTAIN;
    if (!finder.admits(state.position)) {
      resets += isSettled() ? 1 : 0;
      landmarks.gather(neighbours, errors, selfTag);
      start(timeNanos, finding);
    } else if (isSettled()) {
      // A node on the move has its past to tell the modes apart; one that stands has not.
      if (standing && modes.count() > 1 && exchanges > PROBATION) {
        enter(Stage.TENTATIVE);
      }
    } else if (landmarks.excludeMirrorOf(state.position)) {
      boolean held = exchanges >= PROBATION && 2 * update.support() > update.placed();
      if (certain || (held && modes.count() == 1)) {
        enter(Stage.SETTLED);
      }
    } else if (exchanges > LONGEST_PROBATION) {
      enter(Stage.SEARCHING);
    }
  }
}
