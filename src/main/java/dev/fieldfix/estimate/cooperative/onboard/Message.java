package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;

/**
 * What one neighbour or landmark says of this node: that it lies on a ring, or in 3D a sphere,
 * about one of a few centres. The centres count alike, whatever the sender thought of them, so a
 * preference cannot echo round a loop and come back as certainty.
 */
final class Message {
  final Vector[] centres = new Vector[Belief.MAX_PLACES];
  int centreCount;
  double radius;
  double variance;

  /** Whether the radius is only an upper bound, as the length of a path is. */
  boolean bound;

  /** The centre that {@link #miss} last found best. */
  Vector nearest;

  Message() {
    for (int i = 0; i < centres.length; i++) {
      centres[i] = new Vector();
    }
    nearest = centres[0];
  }

  /** Returns the radius less the point's distance, for the ring that it fits best. */
  double miss(Vector point) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < centreCount; i++) {
      double miss = radius - point.distanceTo(centres[i]);
      if (Math.abs(miss) < Math.abs(least)) {
        least = miss;
        nearest = centres[i];
      }
    }
    return bound ? Math.min(0, least) : least;
  }
}
