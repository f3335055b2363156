package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Level;

/**
 * How well a source at a point explains a snapshot, once each channel's power, exponent and noise
 * variance are integrated out. One level a channel may be wild, and bounds count only where the
 * model breaks them.
 */
final class LevelLikelihood {

  /** The log density per dB of a wild level. Faults and obstacles mostly take energy away. */
  private static final double LOG_WILD_LOW = Math.log(0.02 / 60);

  private static final double LOG_WILD_HIGH = Math.log(0.004 / 60);

  private static final int BOUND_PASSES = 3;

  /** Cells with less of the posterior than this are skipped when residuals are averaged. */
  private static final double SLIGHT_SHARE = 2e-4;

  /** Added to the variance of every channel's learnt power, in dB². */
  double powerDoubt;

  private final Sensors sensors;
  private final Snapshot snapshot;
  private final Region region;
  private final LineFit fit;
  private final double[] u;
  private final double[] weight;
  private final boolean[] active;

  LevelLikelihood(Sensors sensors, Snapshot snapshot, Region region, SourceSettings settings) {
    this.sensors = sensors;
    this.snapshot = snapshot;
    this.region = region;
    fit = new LineFit(settings);
    u = new double[sensors.capacity()];
    weight = new double[u.length];
    active = new boolean[u.length];
  }

  /** Returns the log likelihood, up to a constant of the snapshot. */
  double at(double x, double y) {
    double sum = 0;
    for (int start = 0, end; start < snapshot.size(); start = end) {
      end = snapshot.channelEnd(start);
      sum += channelAt(x, y, start, end);
    }
    return sum;
  }

  /** Sets each sensor's residual and each channel's fit to their means over a posterior. */
  void explain(Cloud posterior) {
    for (int start = 0, end; start < snapshot.size(); start = end) {
      end = snapshot.channelEnd(start);
      Channel channel = sensors.channel(snapshot.get(start).channel);
      channel.fittedExponent.clear();
      channel.fittedPower.clear();
      for (int cell = 0; cell < posterior.size(); cell++) {
        double share = posterior.share(cell);
        if (share > SLIGHT_SHARE) {
          channelAt(posterior.x(cell), posterior.y(cell), start, end);
          channel.fittedExponent.add(fit.exponent, fit.exponentVariance(), share);
          channel.fittedPower.add(fit.power, fit.powerVariance(), share);
          averageResiduals(start, end, share / channel.fittedPower.weight());
        }
      }
    }
  }

  private void averageResiduals(int start, int end, double step) {
    for (int k = start; k < end; k++) {
      Sensor sensor = snapshot.get(k);
      double change = sensor.level - fit.power - fit.exponent * u[k] - sensor.residual;
      sensor.residual += step * change;
      sensor.residualVariance = (1 - step) * (sensor.residualVariance + step * change * change);
    }
  }

  private double channelAt(double x, double y, int start, int end) {
    Channel channel = sensors.channel(snapshot.get(start).channel);
    double logWeights = regress(channel, x, y, start, end);
    int values = 0;
    int usable = 0;
    fit.start(channel, powerDoubt, snapshot.get(start).level);
    for (int k = start; k < end; k++) {
      Sensor sensor = snapshot.get(k);
      active[k] = sensor.usable();
      if (active[k]) {
        usable++;
        values += sensor.bound == Level.Bound.NONE ? 1 : 0;
        fit.add(u[k], sensor.level - sensor.gain, weight[k]);
      }
    }
    fit.solve();
    // Taken before bounds are released, so that it is continuous in the position.
    double logInformation = Math.log(fit.information());
    for (int pass = 0; pass < BOUND_PASSES && values < usable; pass++) {
      keepBrokenBounds(start, end);
    }
    double freedom = channel.noiseFreedom;
    double count = freedom + (values + usable) / 2.0 - 1;
    double plain = -count / 2 * Math.log(1 + fit.cost / freedom);
    double mixed =
        usable > SourceSettings.MIN_SENSORS
            ? withWildLevel(plain, freedom, count, start, end)
            : plain;
    return mixed + (logWeights - logInformation) / 2;
  }

  /** Fills in regressors and weights, and returns the part of Σ ln weight that varies. */
  private double regress(Channel channel, double x, double y, int start, int end) {
    double weightShares = 1;
    for (int k = start; k < end; k++) {
      Sensor sensor = snapshot.get(k);
      double squared = region.squaredRange(sensor, x, y);
      u[k] = region.regressor(squared);
      double variance = channel.noiseVariance + sensor.gainVariance;
      weight[k] = 1 / (variance + sensor.placementVariance(channel.exponent, squared));
      weightShares *= sensor.usable() ? weight[k] * variance : 1;
    }
    return Math.log(Math.max(weightShares, Double.MIN_NORMAL));
  }

  private void keepBrokenBounds(int start, int end) {
    int kept = 0;
    for (int k = start; k < end; k++) {
      kept += active[k] ? 1 : 0;
    }
    for (int k = start; k < end; k++) {
      Sensor sensor = snapshot.get(k);
      if (sensor.usable() && sensor.bound != Level.Bound.NONE) {
        boolean broken = (residual(k) > 0) == (sensor.bound == Level.Bound.CLIPPED);
        if (broken != active[k] && (broken || kept > 1)) {
          active[k] = broken;
          kept += broken ? 1 : -1;
          fit.add(u[k], sensor.level - sensor.gain, broken ? weight[k] : -weight[k]);
        }
      }
    }
    fit.solve();
  }

  /** Mixes in the chance that the worst level is wild, and leaves the likelier of the two fits. */
  private double withWildLevel(double plain, double freedom, double count, int start, int end) {
    int worst = -1;
    int kept = 0;
    double largest = 0;
    for (int k = start; k < end; k++) {
      double squared = active[k] ? weight[k] * residual(k) * residual(k) : 0;
      kept += active[k] ? 1 : 0;
      if (squared > largest) {
        largest = squared;
        worst = k;
      }
    }
    if (worst < 0 || kept < 2) {
      return plain;
    }
    double logWild = residual(worst) < 0 ? LOG_WILD_LOW : LOG_WILD_HIGH;
    double level = snapshot.get(worst).level - snapshot.get(worst).gain;
    fit.add(u[worst], level, -weight[worst]);
    fit.solve();
    // The last term is the ratio of Student's normalisers for one level fewer.
    double wild =
        logWild
            - (count - 1) / 2 * Math.log(1 + fit.cost / freedom)
            + Math.log(2 * Math.PI * freedom / (weight[worst] * (count - 1))) / 2;
    if (wild < plain) {
      fit.add(u[worst], level, weight[worst]);
      fit.solve();
    }
    return Math.max(plain, wild) + Math.log(1 + Math.exp(-Math.abs(plain - wild)));
  }

  private double residual(int k) {
    return snapshot.get(k).level - snapshot.get(k).gain - fit.power - fit.exponent * u[k];
  }
}
