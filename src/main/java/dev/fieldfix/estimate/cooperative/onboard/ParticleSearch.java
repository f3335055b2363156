package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.estimate.cooperative.Window;
import java.util.SplittableRandom;

/**
 * One node's step of PF-BP (Fontanella, Nicoli and Vandendorpe), from the line to the plane and 3D.
 *
 * <p>Messages propose particles at a random bearing where the paper has a random sign; the pool is
 * weighted by the prior and by every message, smoothed with the window. The window runs across a
 * ring only, since along it the message is known exactly. The heaviest particles then climb to
 * their {@link Modes}.
 */
final class ParticleSearch {
  private static final int PROPOSERS = 4;
  private static final int CLIMBS = 8;

  /** What a message leaves of a particle that it contradicts, in case the message is at fault. */
  private static final double OUTLIER_WEIGHT = 0.02;

  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final Bounds bounds;
  private final Window window;
  private final int perMessage;
  private final SplittableRandom random;
  private final Vector[] pool;
  private final double[] weights;
  private final double[] spacings;
  private int size;

  ParticleSearch(CooperativeSettings settings, Bounds bounds, long seed) {
    this.bounds = bounds;
    window = settings.window();
    perMessage = settings.particles() * (bounds.dimensions == 3 ? 4 : 1);
    random = new SplittableRandom(seed);
    pool = new Vector[PROPOSERS * perMessage];
    weights = new double[pool.length];
    spacings = new double[pool.length];
    for (int i = 0; i < pool.length; i++) {
      pool[i] = new Vector();
    }
  }

  /** Adds the modes of the messages' product to those that {@code modes} already holds. */
  void search(Messages messages, Modes modes) {
    size = 0;
    int rings = messages.rings();
    int first = rings == 0 ? 0 : random.nextInt(rings);
    int proposers = Math.min(PROPOSERS, rings);
    for (int i = 0; i < proposers; i++) {
      propose(messages.get((first + i * rings / proposers) % rings));
    }
    for (int i = 0; i < size; i++) {
      weights[i] = weigh(messages, pool[i], spacings[i]);
    }
    for (int climb = 0; climb < CLIMBS && size > 0; climb++) {
      int best = 0;
      for (int i = 1; i < size; i++) {
        best = weights[i] > weights[best] ? i : best;
      }
      if (weights[best] == 0) {
        break;
      }
      modes.climbFrom(pool[best], spacings[best], messages);
      for (int i = 0; i < size; i++) {
        if (pool[i].distanceTo(pool[best]) <= 2.5 * spacings[best]) {
          weights[i] = 0;
        }
      }
    }
  }

  /** Spreads particles evenly, from a random start, which leaves no gap for a mode to hide in. */
  private void propose(Message message) {
    int each = perMessage / message.centreCount;
    boolean solid = bounds.dimensions == 3;
    for (int k = 0; k < message.centreCount; k++) {
      Vector centre = message.centres[k];
      double rise = solid ? 0 : bounds.planeHeight() - centre.z;
      double radius = Math.sqrt(Math.max(0.01, message.radius * message.radius - rise * rise));
      double spacing = radius * (solid ? Math.sqrt(4 * Math.PI / each) : 2 * Math.PI / each);
      double turn = solid ? GOLDEN_ANGLE : 2 * Math.PI / each;
      double turnCos = Math.cos(turn);
      double turnSin = Math.sin(turn);
      double start = 2 * Math.PI * random.nextDouble();
      double cos = Math.cos(start);
      double sin = Math.sin(start);
      for (int j = 0; j < each; j++) {
        double up = solid ? (2 * j + 1.0) / each - 1 : 0;
        double out = radius * Math.sqrt(1 - up * up);
        pool[size].set(centre.x + out * cos, centre.y + out * sin, centre.z + rise + radius * up);
        bounds.confine(pool[size]);
        spacings[size++] = spacing;
        double next = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = next;
      }
    }
  }

  private double weigh(Messages messages, Vector particle, double spacing) {
    double weight = 1;
    for (int i = 0; i < messages.count(); i++) {
      Message message = messages.get(i);
      double sigma = Math.sqrt(message.variance + spacing * spacing / 4);
      weight *= window.at(message.miss(particle), sigma) + OUTLIER_WEIGHT;
    }
    return weight;
  }
}
