package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;

/** The separate places where a node's messages agree, likeliest first. */
final class Modes {
  /** A mode is dropped when its log likelihood is this far below the best. */
  private static final double RIVAL_NATS = 4.5;

  /** The most that one message can cost, since it may be an outlier. */
  private static final double OUTLIER_NATS = 7;

  /** A later mode must win by this much, so that equals do not take turns. */
  private static final double INCUMBENT_NATS = 0.3;

  private static final double SAME_MODE_SIGMAS = 3;
  private static final double COMPACT_METRES = 0.7;
  private static final double COMPACT_SHARE = 0.03;
  private static final int CAPACITY = 16;
  private static final int MOST_STEPS = 14;
  private static final double STILL_METRES = 0.01;

  /** Keeps a direction that no message constrains to a standard deviation of 10 m. */
  private static final double LEAST_INFORMATION = 0.01;

  /** One place. */
  static final class Mode {
    final Vector position = new Vector();
    final Symmetric information = new Symmetric();
    final Symmetric covariance = new Symmetric();

    /** The negated log likelihood. */
    double cost;

    /** How many rings pass through it. */
    int support;
  }

  private final Bounds bounds;
  private final Mode[] modes = new Mode[CAPACITY + 1];
  private final Vector gradient = new Vector();
  private final Vector direction = new Vector();
  private int count;

  Modes(Bounds bounds) {
    this.bounds = bounds;
    for (int i = 0; i < modes.length; i++) {
      modes[i] = new Mode();
    }
  }

  void clear() {
    count = 0;
  }

  /** Returns how many modes fit about as well as the best. */
  int count() {
    int rivals = 0;
    while (rivals < count && modes[rivals].cost < modes[0].cost + RIVAL_NATS) {
      rivals++;
    }
    return rivals;
  }

  Mode get(int index) {
    return modes[index];
  }

  /** Lets the rivals climb again under new messages, and forgets the rest. */
  void revisit(Messages messages) {
    int rivals = count();
    count = 0;
    for (int i = 0; i < rivals; i++) {
      climbFrom(modes[i].position, 0, messages);
    }
  }

  /** Climbs to the nearest mode, at first through messages blurred by {@code blurMetres}. */
  void climbFrom(Vector start, double blurMetres, Messages messages) {
    Mode mode = modes[count];
    mode.position.set(start);
    double blur = blurMetres;
    for (int step = 0; step < MOST_STEPS; step++, blur /= 2) {
      linearise(mode, messages, blur);
      double longest = (2 * blurMetres + 2) / (1 + step);
      double moved = bounds.step(mode.position, mode.information, gradient, longest);
      if (moved < STILL_METRES && blur < 0.2) {
        break;
      }
    }
    linearise(mode, messages, 0);
    mode.covariance.setInverse(mode.information, bounds.dimensions);
    mode.cost = cost(mode.position, messages);
    insert(mode);
  }

  /** Returns whether a point fits the messages about as well as the best mode, or is that mode. */
  boolean admit(Vector point, Messages messages) {
    return count == 0
        || isAt(modes[0], point)
        || cost(point, messages) < modes[0].cost + RIVAL_NATS;
  }

  /** Returns whether every rival is a spot, and not a stretch of a ring with the given radius. */
  boolean areCompact(double radiusMetres) {
    double most = COMPACT_METRES + COMPACT_SHARE * radiusMetres;
    for (int i = count() - 1; i >= 0; i--) {
      if (modes[i].covariance.horizontalTrace() > most * most) {
        return false;
      }
    }
    return true;
  }

  /** Widens a covariance about a point until its ellipse takes in every rival. */
  void cover(Vector point, Symmetric covariance) {
    for (int i = count() - 1; i >= 0; i--) {
      covariance.addOuter(0.25, direction.setDifference(modes[i].position, point));
    }
  }

  void copyTo(Belief belief) {
    belief.placeCount = Math.min(count(), Belief.MAX_PLACES);
    for (int i = 0; i < belief.placeCount; i++) {
      Belief.Place place = belief.places[i];
      place.x = modes[i].position.x;
      place.y = modes[i].position.y;
      place.z = modes[i].position.z;
      place.metres = Math.sqrt(modes[i].covariance.horizontalTrace() + modes[i].covariance.zz);
      place.tag = place.hops = 0;
    }
  }

  private static double cost(Vector point, Messages messages) {
    double cost = 0;
    for (int i = 0; i < messages.count(); i++) {
      Message message = messages.get(i);
      double miss = message.miss(point);
      // Student's t with 6 degrees of freedom.
      cost += Math.min(OUTLIER_NATS, 3.5 * Math.log(1 + miss * miss / (6 * message.variance)));
    }
    return cost;
  }

  private void linearise(Mode mode, Messages messages, double blur) {
    mode.information.clear().widen(LEAST_INFORMATION, bounds.dimensions);
    mode.support = 0;
    gradient.set(0, 0, 0);
    bounds.addHeightPrior(mode.position, mode.information, gradient);
    for (int i = 0; i < messages.count(); i++) {
      Message message = messages.get(i);
      double miss = message.miss(mode.position);
      if (message.bound && miss == 0) {
        continue;
      }
      double weight = 1 / (message.variance + blur * blur + miss * miss / 6);
      direction.setGradient(mode.position, message.nearest, bounds.dimensions);
      mode.information.addOuter(weight, direction);
      gradient.add(weight * miss, direction);
      mode.support += !message.bound && miss * miss < 9 * message.variance ? 1 : 0;
    }
  }

  private boolean isAt(Mode mode, Vector point) {
    direction.setDifference(point, mode.position);
    return mode.information.along(direction) < SAME_MODE_SIGMAS * SAME_MODE_SIGMAS;
  }

  /** Sorts in the mode that sits just past the end, unless it repeats a better one. */
  private void insert(Mode mode) {
    int slot = count;
    for (int i = 0; i < count; i++) {
      if (isAt(modes[i], mode.position) && isAt(mode, modes[i].position)) {
        if (mode.cost >= modes[i].cost) {
          return;
        }
        modes[count] = modes[i];
        slot = i;
        break;
      }
    }
    count = slot == count ? Math.min(count + 1, CAPACITY) : count;
    for (; slot > 0 && modes[slot - 1].cost > mode.cost + INCUMBENT_NATS; slot--) {
      modes[slot] = modes[slot - 1];
    }
    modes[slot] = mode;
  }
}
