package dev.fieldfix.estimate.cooperative.onboard;

/**
 * One round of a located node: an iterated, robust Kalman update from its links and its neighbours'
 * Gaussians.
 *
 * <p>The links already hold every past range, and so does the prediction. To count none twice, the
 * prediction adds only the information by which it exceeds the links, axis by axis: nothing while
 * they are good, everything when they stop. The covariance is not the inverse of the information
 * but the error that this gain lets through, with the neighbours' inherited errors taken as nearly
 * one and the same.
 */
final class GaussianUpdate {
  private static final int ITERATIONS = 2;

  /** A residual of this many standard deviations is trusted by half. */
  private static final double HALF_TRUST_SIGMAS = 3;

  /** The correlation assumed between two neighbours' shared errors. */
  private static final double CORRELATION = 0.985;

  /**
   * The share by which a node oversteps, which hastens the end of an error that a whole group has.
   * The larger one is stable only while nodes take turns.
   */
  private static final double OVERSHOOT = 0.3;

  private static final double OVERSHOOT_STANDING = 0.75;

  /** Far from the anchors an error fades more slowly, so the share is 1 less this over the hops. */
  private static final double DAMPING_HOPS = 0.35;

  /** The variance of a neighbour's velocity, in m²/s², and of a velocity that nothing measures. */
  private static final double NEIGHBOUR_RATE_VARIANCE = 0.02;

  /** The uncertainty of a link's end, in variances of the link, that does not change its weight. */
  private static final double ORDINARY = 1.5;

  /** Moving nodes need more pull from the better placed, or the group lags. */
  private static final double ORDINARY_MOVING = 0.2;

  /** What a settled node adds to the variance of a neighbour that is not, in m². */
  private static final double TENTATIVE_VARIANCE = 1;

  /** The share by which a standing node's prediction widens in a round, so that it can be left. */
  private static final double STANDING_GROWTH = 0.1;

  private static final double CREEP_GAIN = 0.15;

  /** How many times the square of the mean correction joins the shared error in each round. */
  private static final double CREEP_WEIGHT = 4;

  private static final double CREEP_WEIGHT_STANDING = 16;

  /** How much of a correction to the position, in 1/s, is put down to a wrong velocity. */
  private static final double CORRECTION_TO_VELOCITY = 1;

  private static final double LARGEST_RATE_VARIANCE = 9;
  private static final double LARGEST_VARIANCE = 1e4;

  private final Neighbourhood neighbours;
  private final RangeErrors errors;
  private final Bounds bounds;
  private final int dimensions;
  private final boolean standing;
  private final PrincipalAxes axes = new PrincipalAxes();
  private final Symmetric normal = new Symmetric();
  private final Symmetric inverse = new Symmetric();
  private final Symmetric prior = new Symmetric();
  private final Vector gradient = new Vector();
  private final Vector predicted = new Vector();
  private final Vector lastStep = new Vector();
  private final Vector creep = new Vector();
  private final Vector gain = new Vector();
  private final Vector scratch = new Vector();
  private final Vector offsetEffect = new Vector();
  private final Vector[] commonEffect = {new Vector(), new Vector(), new Vector()};
  private final double[] predictionInformation = new double[3];
  private int support;
  private int placed;

  GaussianUpdate(Neighbourhood neighbours, RangeErrors errors, Bounds bounds, boolean standing) {
    this.neighbours = neighbours;
    this.errors = errors;
    this.bounds = bounds;
    this.standing = standing;
    dimensions = bounds.dimensions;
  }

  /** Returns how many links agreed with the latest fit. */
  int support() {
    return support;
  }

  /** Returns how many links the latest fit had. */
  int placed() {
    return placed;
  }

  /** Runs the round of a node that is {@code depth} hops from the anchors that hold it. */
  void apply(Gaussian state, long timeNanos, boolean exchanged, boolean sure, int depth) {
    double seconds = standing ? 0 : (timeNanos - state.timeNanos) * 1e-9;
    state.timeNanos = timeNanos;
    bounds.confine(state.position.add(seconds, state.velocity));
    predicted.set(state.position);
    for (int i = 0; i < ITERATIONS; i++) {
      compare(state, sure);
      formNormalEquations(state, seconds);
      bounds.step(state.position, normal, gradient, 1 + Math.sqrt(state.horizontalVariance()));
    }
    compare(state, sure);
    propagateErrors(state);
    scratch.setDifference(state.position, predicted);
    if (exchanged && support > dimensions && scratch.dot(scratch) < state.horizontalVariance()) {
      bounds.confine(state.position.add(overshoot(depth), scratch));
    }
    lastStep.setDifference(state.position, predicted);
    if (exchanged) {
      creep.scale(1 - CREEP_GAIN).add(CREEP_GAIN, lastStep);
    }
    // Corrections that keep one direction show a group still on its way, with more to come.
    double largest = state.horizontalVariance() / 4 / (creep.dot(creep) + 1e-12);
    state.shared.addOuter(
        Math.min(largest, standing ? CREEP_WEIGHT_STANDING : CREEP_WEIGHT), creep);
    if (!standing) {
      updateVelocity(state, seconds);
    }
  }

  /** Finds each link's residual at the state's position, and how far to trust it. */
  void compare(Gaussian state, boolean sure) {
    support = placed = 0;
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      if (!n.placed) {
        continue;
      }
      Vector u = n.direction;
      n.distance = u.setGradient(state.position, n.position, dimensions);
      n.residual = errors.metres(n) - n.distance;
      n.linkVariance = errors.variance(n, n.distance);
      // Error that both ends share does not show in a link; only its excess at one end does.
      double excess = n.shared.along(u) - state.shared.along(u);
      double theirs = n.own.along(u) + Math.max(0, excess);
      double mine = state.own.along(u) + Math.max(0, -excess);
      if (sure && !n.isLandmark()) {
        theirs += TENTATIVE_VARIANCE + n.shared.along(u);
      }
      // Ordinary uncertainty is left out, so that both ends of a link give it the same weight.
      double ordinary = (standing ? ORDINARY : ORDINARY_MOVING) * n.linkVariance;
      n.fitVariance = n.linkVariance + n.staleness + Math.max(0, theirs - ordinary);
      n.doubt = Math.max(0, mine + theirs - 2 * ORDINARY * n.linkVariance);
      n.trust =
          trust(
              n.residual, n.linkVariance + n.staleness + Math.max(0, mine + theirs - 2 * ordinary));
      placed++;
      support += n.trust > 0.5 ? 1 : 0;
    }
  }

  private double overshoot(int depth) {
    return standing ? Math.max(OVERSHOOT_STANDING, 1 - DAMPING_HOPS / depth) : OVERSHOOT;
  }

  private static double trust(double residual, double variance) {
    double square = residual * residual / (variance * HALF_TRUST_SIGMAS * HALF_TRUST_SIGMAS);
    return 1 / (1 + square * square);
  }

  private void formNormalEquations(Gaussian state, double seconds) {
    normal.clear();
    gradient.set(0, 0, 0);
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      if (n.placed) {
        normal.addOuter(n.weight(), n.direction);
        gradient.add(n.weight() * n.residual, n.direction);
      }
    }
    bounds.addHeightPrior(state.position, normal, gradient);
    axes.find(normal, dimensions);
    scratch.setDifference(predicted, state.position);
    for (int k = 0; k < dimensions; k++) {
      Vector axis = axes.axis(k);
      double sigma = Math.sqrt(state.own.along(axis) + state.shared.along(axis));
      sigma +=
          standing
              ? STANDING_GROWTH * sigma
              : seconds * Math.sqrt(state.velocityCovariance.along(axis));
      double information = 1 / Math.min(LARGEST_VARIANCE, sigma * sigma + 1e-6);
      double excess = Math.max(0, information - normal.along(axis));
      predictionInformation[k] = excess;
      normal.addOuter(excess, axis);
      gradient.add(excess * scratch.dot(axis), axis);
    }
  }

  private void propagateErrors(Gaussian state) {
    inverse.setInverse(normal, dimensions);
    state.own.clear();
    state.shared.clear();
    offsetEffect.set(0, 0, 0);
    gradient.set(0, 0, 0);
    for (Vector effect : commonEffect) {
      effect.set(0, 0, 0);
    }
    double offsetInformation = 0;
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      if (!n.placed) {
        continue;
      }
      Vector u = n.direction;
      inverse.times(u, gain).scale(n.weight());
      state.own.addOuter(n.linkVariance + n.staleness, gain);
      state.shared.addOuter(n.own.along(u) + (1 - CORRELATION) * n.shared.along(u), gain);
      n.sharedRoot.times(u, scratch);
      commonEffect[0].add(scratch.x, gain);
      commonEffect[1].add(scratch.y, gain);
      commonEffect[2].add(scratch.z, gain);
      offsetEffect.add(1, gain);
      gradient.add(n.weight(), u);
      offsetInformation += n.weight();
    }
    for (int k = 0; k < dimensions; k++) {
      state.shared.addOuter(CORRELATION, commonEffect[k]);
      state.own.addOuter(predictionInformation[k], inverse.times(axes.axis(k), gain));
    }
    bounds.addHeightPrior(state.position, prior.clear(), scratch);
    state.own.addOuter(prior.zz, inverse.times(scratch.set(0, 0, 1), gain));
    // What a shift of this node cannot explain is evidence of the offset, and its peers have as
    // much.
    offsetInformation = Math.max(0, offsetInformation - gradient.dot(offsetEffect));
    offsetInformation *= 1 + neighbours.peers() / 4.0;
    double offsetVariance = 1 / (offsetInformation + 4 * RangeErrors.offsetInformation());
    state.own.addOuter(offsetVariance + errors.nodeVariance(), offsetEffect);
  }

  /** The links' rates give the velocity as their lengths give the position. */
  private void updateVelocity(Gaussian state, double seconds) {
    normal.clear();
    gradient.set(0, 0, 0);
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      if (!n.placed) {
        continue;
      }
      double residual =
          n.link.metresPerSecond
              - scratch.setDifference(state.velocity, n.velocity).dot(n.direction);
      double variance =
          n.link.rateVariance
              + (n.anchor ? 0 : NEIGHBOUR_RATE_VARIANCE)
              + 3 * n.staleness
              + n.fitVariance
              - n.linkVariance;
      double doubt = state.velocityCovariance.along(n.direction) + 0.1;
      double weight = n.trust * trust(residual, variance + doubt) / variance;
      normal.addOuter(weight, n.direction);
      gradient.add(weight * residual, n.direction);
    }
    axes.find(normal, dimensions);
    for (int k = 0; k < dimensions; k++) {
      Vector axis = axes.axis(k);
      double variance =
          state.velocityCovariance.along(axis) + Gaussian.ACCELERATION_DENSITY * seconds;
      normal.addOuter(Math.max(0, 1 / variance - normal.along(axis)), axis);
    }
    state.velocityCovariance.setInverse(normal, dimensions);
    gradient.add(-1 / LARGEST_RATE_VARIANCE, state.velocity);
    normal.widen(1 / LARGEST_RATE_VARIANCE, dimensions);
    inverse.setInverse(normal, dimensions).times(gradient, scratch);
    state.velocity.add(1, scratch).add(support > dimensions ? CORRECTION_TO_VELOCITY : 0, lastStep);
  }
}
