package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Level;

/**
 * Weighs a particle by a snapshot, and updates its lines and lasting errors. Noise is Student's t,
 * by reweighted least squares, and bounds count only where the particle breaks them.
 */
final class ParticleLevels {
  private static final double FREEDOM = 6;
  private static final double SHADOW_SECONDS = 8;

  /** How fast the exponent may wander, per second. */
  private static final double EXPONENT_DIFFUSION = 1e-3;

  private static final double NEW_POWER_VARIANCE = 1e4;

  private static final int PASSES = 2;
  private static final int PASSES_WITH_BOUNDS = 4;

  /** An error in a sensor's position lasts, so it is counted as if shared by this many windows. */
  private static final double PLACEMENT_WINDOWS = 6;

  private final Sensors sensors;
  private final Snapshot snapshot;
  private final Region region;
  private final SourceSettings settings;
  private final double[] u;
  private final double[] surprise;
  private final double[] precision;
  private final double[] weight;
  private double shadowKeep;
  private double seconds;
  private int passes;
  private double powerShift;
  private double exponentShift;

  ParticleLevels(Sensors sensors, Snapshot snapshot, Region region, SourceSettings settings) {
    this.sensors = sensors;
    this.snapshot = snapshot;
    this.region = region;
    this.settings = settings;
    u = new double[sensors.capacity()];
    surprise = new double[u.length];
    precision = new double[u.length];
    weight = new double[u.length];
  }

  /** Ages what all particles share, before they are weighed. */
  void prepare(double elapsedSeconds) {
    seconds = elapsedSeconds;
    shadowKeep = Math.exp(-seconds / SHADOW_SECONDS);
    for (int start = 0, end; start < snapshot.size(); start = end) {
      end = snapshot.channelEnd(start);
      Channel channel = sensors.channel(snapshot.get(start).channel);
      channel.budget.split(channel);
      channel.budget.allowForJump(snapshot, start, end);
    }
    passes = PASSES;
    for (int i = 0; i < sensors.size(); i++) {
      Sensor sensor = sensors.get(i);
      passes = sensor.bound == Level.Bound.NONE ? passes : PASSES_WITH_BOUNDS;
      sensor.shadowDoubt = 1 - shadowKeep * shadowKeep * (1 - sensor.shadowDoubt);
    }
  }

  /** Notes that the snapshot has been taken in by all particles. */
  void finish() {
    for (int k = 0; k < snapshot.size(); k++) {
      Sensor sensor = snapshot.get(k);
      if (sensor.usable() && sensor.bound == Level.Bound.NONE) {
        ErrorBudget budget = sensors.channel(sensor.channel).budget;
        sensor.shadowDoubt *=
            budget.freshVariance
                / (budget.freshVariance + sensor.shadowDoubt * budget.lastingVariance);
      }
    }
  }

  /** Returns the log likelihood of the snapshot, up to a constant. */
  double absorb(Particle particle) {
    for (int i = 0; i < sensors.size(); i++) {
      particle.shadows[i] *= (float) shadowKeep;
    }
    double sum = 0;
    for (int start = 0, end; start < snapshot.size(); start = end) {
      end = snapshot.channelEnd(start);
      Channel channel = sensors.channel(snapshot.get(start).channel);
      Particle.Line line = particle.lines[snapshot.get(start).channel];
      age(line, channel, snapshot.get(start).level);
      predict(particle, line, channel.budget, start, end);
      sum += correct(line, start, end) + score(particle, channel.budget, start, end);
    }
    return sum;
  }

  private void age(Particle.Line line, Channel channel, double someLevel) {
    if (Double.isNaN(line.powerVariance)) {
      line.power = someLevel;
      line.powerVariance = NEW_POWER_VARIANCE;
      line.exponent = channel.exponent;
      line.exponentVariance = channel.exponentVariance;
      line.covariance = 0;
    }
    line.powerVariance += channel.budget.powerStepVariance;
    line.exponentVariance +=
        settings.minExponent() < settings.maxExponent() ? EXPONENT_DIFFUSION * seconds : 0;
  }

  private void predict(
      Particle particle, Particle.Line line, ErrorBudget budget, int start, int end) {
    for (int k = start; k < end; k++) {
      Sensor sensor = snapshot.get(k);
      double squared = region.squaredRange(sensor, particle.x, particle.y);
      u[k] = region.regressor(squared);
      surprise[k] =
          sensor.level
              - sensor.gain
              - particle.shadows[sensor.index]
              - line.power
              - line.exponent * u[k];
      double variance =
          budget.freshVariance
              + sensor.shadowDoubt * budget.lastingVariance
              + PLACEMENT_WINDOWS * sensor.placementVariance(line.exponent, squared);
      precision[k] = sensor.usable() ? 1 / variance : 0;
      boolean respected =
          sensor.bound != Level.Bound.NONE
              && (surprise[k] < 0) == (sensor.bound == Level.Bound.CLIPPED);
      weight[k] = respected && line.powerVariance < NEW_POWER_VARIANCE ? 0 : precision[k];
    }
  }

  /** Updates a line, and returns the terms of the log likelihood that its prior brings. */
  private double correct(Particle.Line line, int start, int end) {
    double prior = line.powerVariance * line.exponentVariance - line.covariance * line.covariance;
    double priorPp = line.exponentVariance / prior;
    double priorPn = -line.covariance / prior;
    double priorNn = line.powerVariance / prior;
    double determinant = 1;
    for (int pass = 0; pass < passes; pass++) {
      double pp = priorPp;
      double pn = priorPn;
      double nn = priorNn;
      double p = 0;
      double n = 0;
      for (int k = start; k < end; k++) {
        if (pass > 0) {
          double error = error(k);
          weight[k] =
              error == 0 && snapshot.get(k).bound != Level.Bound.NONE
                  ? 0
                  : precision[k] * (FREEDOM + 1) / (FREEDOM + precision[k] * error * error);
        }
        pp += weight[k];
        pn += weight[k] * u[k];
        nn += weight[k] * u[k] * u[k];
        p += weight[k] * surprise[k];
        n += weight[k] * u[k] * surprise[k];
      }
      double information = pp * nn - pn * pn;
      // Taken before reweighting, or a particle would gain by calling levels wild.
      determinant = pass == 0 ? information : determinant;
      double exponent = line.exponent + (pp * n - pn * p) / information;
      exponentShift =
          Math.max(settings.minExponent(), Math.min(settings.maxExponent(), exponent))
              - line.exponent;
      powerShift = (p - pn * exponentShift) / pp;
      line.powerVariance = nn / information;
      line.covariance = -pn / information;
      line.exponentVariance = pp / information;
    }
    line.power += powerShift;
    line.exponent += exponentShift;
    double moved =
        priorPp * powerShift * powerShift
            + 2 * priorPn * powerShift * exponentShift
            + priorNn * exponentShift * exponentShift;
    return -(moved + Math.log(determinant * prior)) / 2;
  }

  private double score(Particle particle, ErrorBudget budget, int start, int end) {
    double sum = 0;
    double product = 1;
    for (int k = start; k < end; k++) {
      Sensor sensor = snapshot.get(k);
      double error = error(k);
      particle.shadows[sensor.index] +=
          (float) (sensor.shadowDoubt * budget.lastingVariance * weight[k] * error);
      product *= 1 + precision[k] * error * error / FREEDOM;
      // One logarithm serves many sensors.
      if (product > 1e200 || k == end - 1) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return -(FREEDOM + 1) / 2 * sum;
  }

  private double error(int k) {
    double error = surprise[k] - powerShift - exponentShift * u[k];
    Level.Bound bound = snapshot.get(k).bound;
    if (bound == Level.Bound.NONE) {
      return error;
    }
    return bound == Level.Bound.CLIPPED ? Math.max(0, error) : Math.min(0, error);
  }
}
