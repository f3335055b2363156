package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;

/** A node's position and velocity, with the covariance split as a {@link Belief} has it. */
final class Gaussian {
  /** The density of the acceleration that a prediction allows for, in m²/s³. */
  static final double ACCELERATION_DENSITY = 0.2;

  long timeNanos;
  final Vector position = new Vector();
  final Vector velocity = new Vector();
  final Symmetric own = new Symmetric();
  final Symmetric shared = new Symmetric();
  final Symmetric velocityCovariance = new Symmetric();

  /** Starts at a place. All its error counts as shared, which fades only as anchors correct it. */
  void start(long nowNanos, Vector place, Symmetric covariance) {
    timeNanos = nowNanos;
    position.set(place);
    velocity.set(0, 0, 0);
    own.clear();
    shared.set(covariance);
    velocityCovariance.setDiagonal(4, 4);
  }

  /** Takes a fix from anchors alone, whose error no neighbour shares. */
  void adopt(Fix fix) {
    timeNanos = fix.timeNanos;
    position.set(fix.x, fix.y, orZero(fix.z));
    velocity.set(orZero(fix.vx), orZero(fix.vy), orZero(fix.vz));
    own.setDiagonal(fix.covXx, orZero(fix.covZz));
    own.xy = fix.covXy;
    own.yy = fix.covYy;
    shared.clear();
    velocityCovariance.setDiagonal(0.1, 0.1);
  }

  double horizontalVariance() {
    return own.horizontalTrace() + shared.horizontalTrace();
  }

  void copyTo(Belief belief) {
    belief.x = position.x;
    belief.y = position.y;
    belief.z = position.z;
    belief.vx = velocity.x;
    belief.vy = velocity.y;
    belief.vz = velocity.z;
    own.copyTo(belief.own);
    shared.copyTo(belief.shared);
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
