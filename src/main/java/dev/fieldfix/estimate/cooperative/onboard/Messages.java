package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;

/** The messages that a node forms, on its own side of the air, from the beliefs it has heard. */
final class Messages {
  /** Which beliefs to form messages from. */
  enum Basis {
    /** Located neighbours, neighbours' modes, and paths as upper bounds. */
    CERTAIN,
    /** Located neighbours alone. */
    LANDMARKS,
    /** Those, with each path taken as a rough distance. */
    PATHS,
    /** Every neighbour that has a Gaussian, tentative or not. */
    GAUSSIANS
  }

  /** The variance allowed for an offset and a noise that have not been learnt yet, in m². */
  private static final double CUSHION = 0.04;

  /** The straight distance is about this share of a path of several hops, give or take a tenth. */
  private static final double STRAIGHTNESS = 0.93;

  private static final double PATH_ERROR = 0.1;
  private static final double BOUND_ERROR = 0.03;

  private final Message[] all;
  private final Neighbourhood neighbours;
  private final Landmarks landmarks;
  private final RangeErrors errors;
  private int count;
  private int rings;

  Messages(Neighbourhood neighbours, Landmarks landmarks, RangeErrors errors, int capacity) {
    this.neighbours = neighbours;
    this.landmarks = landmarks;
    this.errors = errors;
    all = new Message[capacity + Landmarks.CAPACITY];
    for (int i = 0; i < all.length; i++) {
      all[i] = new Message();
    }
  }

  int count() {
    return count;
  }

  /** Returns how many messages are rings and not just bounds. They come first. */
  int rings() {
    return rings;
  }

  Message get(int index) {
    return all[index];
  }

  /** Returns the mean radius of the rings. */
  double meanRadius() {
    double sum = 0;
    for (int i = 0; i < rings; i++) {
      sum += all[i].radius;
    }
    return sum / rings;
  }

  void form(Basis basis) {
    count = rings = 0;
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      if (n.isLandmark() || (n.placed && basis == Basis.GAUSSIANS)) {
        double doubt = (n.own.horizontalTrace() + n.shared.horizontalTrace()) / 2;
        Message message = ring(n, doubt);
        message.centres[message.centreCount++].set(n.position);
      } else if (n.hasModes() && basis == Basis.CERTAIN) {
        addModes(n);
      }
    }
    for (int i = 0;
        (basis == Basis.CERTAIN || basis == Basis.PATHS) && i < landmarks.count();
        i++) {
      if (landmarks.get(i).hops > 1) {
        addPath(landmarks.get(i), basis == Basis.CERTAIN);
      }
    }
  }

  private void addModes(Neighbour n) {
    double widest = 0;
    for (int k = 0; k < n.belief.placeCount; k++) {
      widest = Math.max(widest, n.belief.places[k].metres);
    }
    Message message = ring(n, widest * widest);
    for (int k = 0; k < n.belief.placeCount; k++) {
      Belief.Place mode = n.belief.places[k];
      message.centres[message.centreCount++].set(mode.x, mode.y, mode.z);
    }
  }

  private void addPath(Belief.Place landmark, boolean bound) {
    Message message = all[count++];
    rings += bound ? 0 : 1;
    double sigma = (bound ? BOUND_ERROR : PATH_ERROR) * landmark.metres;
    message.centres[0].set(landmark.x, landmark.y, landmark.z);
    message.centreCount = 1;
    message.radius = (bound ? 1 : STRAIGHTNESS) * landmark.metres;
    message.variance = sigma * sigma + 4 * CUSHION * landmark.hops;
    message.bound = bound;
  }

  private Message ring(Neighbour n, double doubt) {
    Message message = all[count++];
    rings++;
    message.centreCount = 0;
    message.radius = Math.max(0, errors.metres(n));
    message.variance = errors.variance(n, message.radius) + doubt + n.staleness + CUSHION;
    message.bound = false;
    return message;
  }
}
