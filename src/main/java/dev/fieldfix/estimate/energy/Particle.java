package dev.fieldfix.estimate.energy;

import java.util.Arrays;

/**
 * One hypothesis of the source's path. Its position and agility are sampled; given those, its
 * velocity, the channels' lines and the sensors' lasting errors are Gaussian and kept exactly.
 */
final class Particle {
  /** A belief on one channel's power and exponent. */
  static final class Line {
    double power;
    double exponent;
    double powerVariance = Double.NaN;
    double covariance;
    double exponentVariance;

    void setTo(Line other) {
      power = other.power;
      exponent = other.exponent;
      powerVariance = other.powerVariance;
      covariance = other.covariance;
      exponentVariance = other.exponentVariance;
    }
  }

  double x;
  double y;
  double vx;
  double vy;

  /** Along each axis, in m²/s². */
  double velocityVariance;

  /** An index into {@link Manoeuvres}' models. */
  int agility;

  double logLikelihood;
  double weight;
  final Line[] lines = new Line[SourceSettings.MAX_CHANNELS];

  /** The mean of each sensor's lasting error, in dB. Its variance is the same for all particles. */
  final float[] shadows;

  Particle(int sensorCapacity) {
    shadows = new float[sensorCapacity];
    for (int i = 0; i < lines.length; i++) {
      lines[i] = new Line();
    }
  }

  void setTo(Particle other, Sensors sensors) {
    x = other.x;
    y = other.y;
    vx = other.vx;
    vy = other.vy;
    velocityVariance = other.velocityVariance;
    agility = other.agility;
    for (int i = 0; i < sensors.channelCount(); i++) {
      lines[i].setTo(other.lines[i]);
    }
    System.arraycopy(other.shadows, 0, shadows, 0, sensors.size());
  }

  /** Forgets the lines and the lasting errors. */
  void forget() {
    Arrays.fill(shadows, 0);
    for (Line line : lines) {
      line.powerVariance = Double.NaN;
    }
  }
}
