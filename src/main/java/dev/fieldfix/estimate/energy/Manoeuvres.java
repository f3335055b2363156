package dev.fieldfix.estimate.energy;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;

/** Moves particles by laws that range from a stroll to a car's, so that no speed need be given. */
final class Manoeuvres {
  /** The densities of white acceleration, in m²/s³. */
  private static final double[] AGILITIES = {0.02, 0.2, 2, 20};

  private static final double VELOCITY_SECONDS = 20;
  private static final double SWITCH_SECONDS = 10;
  private static final double PERIOD_SECONDS = 0.01;

  /** A source is thought unlikely to cross the whole field faster than this. */
  private static final double CROSSING_SECONDS = 20;

  private final MotionModel[] models = new MotionModel[AGILITIES.length];
  private final AxisStep[] steps = new AxisStep[AGILITIES.length];
  private final double[] prior = new double[AGILITIES.length];
  private final Region region;
  private final Noise noise;
  private double switching;

  Manoeuvres(Region region, Noise noise) {
    this.region = region;
    this.noise = noise;
    for (int m = 0; m < models.length; m++) {
      models[m] =
          MotionModel.autoregressive(
              PERIOD_SECONDS, 1 - PERIOD_SECONDS / VELOCITY_SECONDS, AGILITIES[m] * PERIOD_SECONDS);
      steps[m] = new AxisStep();
    }
  }

  /** Sets the length of the steps that follow. */
  void prepare(double seconds) {
    switching = 1 - Math.exp(-seconds / SWITCH_SECONDS);
    double brisk = region.extent() / CROSSING_SECONDS;
    double total = 0;
    for (int m = 0; m < models.length; m++) {
      models[m].step(seconds, steps[m]);
      total += 1 / (1 + speedVariance(m) / (brisk * brisk));
      prior[m] = total;
    }
  }

  private static double speedVariance(int agility) {
    return AGILITIES[agility] * VELOCITY_SECONDS / 2;
  }

  /** Gives a new particle an agility and an unknown velocity. */
  void launch(Particle particle) {
    particle.agility = drawAgility();
    particle.vx = particle.vy = 0;
    particle.velocityVariance = speedVariance(particle.agility);
  }

  private int drawAgility() {
    double draw = noise.uniform() * prior[prior.length - 1];
    int agility = 0;
    while (prior[agility] < draw) {
      agility++;
    }
    return agility;
  }

  /** Draws a step, and corrects the velocity by how far the step was from the expected one. */
  void move(Particle particle) {
    if (noise.uniform() < switching) {
      particle.agility = drawAgility();
    }
    AxisStep step = steps[particle.agility];
    double variance = spread(particle);
    double covariance = step.advance * step.persist * particle.velocityVariance + step.covariance;
    double gain = variance > 0 ? covariance / variance : 0;
    double dx = Math.sqrt(variance) * noise.gaussian();
    double dy = Math.sqrt(variance) * noise.gaussian();
    particle.x += advance(particle) * particle.vx + dx;
    particle.y += advance(particle) * particle.vy + dy;
    particle.vx = step.persist * particle.vx + gain * dx;
    particle.vy = step.persist * particle.vy + gain * dy;
    particle.velocityVariance =
        Math.max(
            0,
            step.persist * step.persist * particle.velocityVariance
                + step.velocityVariance
                - gain * covariance);
    confine(particle);
  }

  /** Turns a particle back at the region's limits. */
  void confine(Particle particle) {
    Box limits = region.limits;
    if (particle.x < limits.xMin || particle.x > limits.xMax) {
      particle.x = Math.max(limits.xMin, Math.min(limits.xMax, particle.x));
      particle.vx = -particle.vx;
    }
    if (particle.y < limits.yMin || particle.y > limits.yMax) {
      particle.y = Math.max(limits.yMin, Math.min(limits.yMax, particle.y));
      particle.vy = -particle.vy;
    }
  }

  /** Returns the seconds by which a particle's velocity counts over the step. */
  double advance(Particle particle) {
    return steps[particle.agility].advance;
  }

  /** Returns the variance of a particle's step along one axis. */
  double spread(Particle particle) {
    AxisStep step = steps[particle.agility];
    return step.advance * step.advance * particle.velocityVariance + step.positionVariance;
  }
}
