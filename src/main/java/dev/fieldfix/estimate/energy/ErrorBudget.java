package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Level;

/**
 * Measures, for one channel, how much of a level's error is fresh in each window and how much
 * lasts. A filter that takes shadowing and gains for fresh noise grows sure of a wrong place.
 */
final class ErrorBudget {
  private static final double KEEP = 0.98;
  private static final double MIN_VARIANCE = 0.04;
  private static final double MIN_LASTING_SHARE = 0.05;

  /** The fitted position hides part of the lasting errors from the residuals. */
  private static final double LASTING_GAIN = 1.8;

  /** The power is taken to wander by at least this much each window, in dB². */
  private static final double MIN_POWER_STEP = 0.02;

  /** The share of the fresh variance that chance alone may put into the power's steps. */
  private static final double CHANCE_SHARE = 0.1;

  /** The weight, in levels, of the first guess at the fresh variance. */
  private static final double GUESS_WEIGHT = 12;

  private final Moments fresh = new Moments();
  private final Moments powerSteps = new Moments();
  private final Moments changes = new Moments();

  /** In dB². */
  double freshVariance;

  double lastingVariance;
  double powerStepVariance;

  /** Takes one channel's part of an explained snapshot. */
  void add(Snapshot snapshot, int start, int end, Channel channel) {
    changes.clear();
    double limit = 5 * Math.sqrt(channel.noiseVariance);
    double levelChange = 0;
    for (int k = start; k < end; k++) {
      Sensor sensor = snapshot.get(k);
      boolean valid = sensor.usable() && sensor.bound == Level.Bound.NONE;
      if (valid && !Double.isNaN(sensor.previousResidual)) {
        changes.add(
            Math.max(-limit, Math.min(limit, sensor.residual - sensor.previousResidual)), 0, 1);
        levelChange += sensor.change;
      }
      sensor.previousResidual = valid ? sensor.residual : Double.NaN;
    }
    double count = changes.weight();
    if (count >= 3) {
      fresh.forget(KEEP);
      fresh.add(changes.variance() * count / (count - 1.5) / 2, 0, count);
      powerSteps.forget(KEEP);
      // One jump, as when a source starts, does not make the power unsteady.
      double step =
          Math.min(Math.pow(levelChange / count, 2), 9 * (Math.max(0, powerSteps.mean()) + 1));
      powerSteps.add(step - 2 * fresh.mean() / count, 0, 1);
    }
  }

  /** Splits a channel's noise variance by the evidence so far. */
  void split(Channel channel) {

    double total = channel.noiseVariance;
    freshVariance =
        Math.max(
            MIN_VARIANCE,
            (fresh.weight() * fresh.mean() + GUESS_WEIGHT * total * 0.6)
                / (fresh.weight() + GUESS_WEIGHT));
    lastingVariance =
        Math.max(MIN_LASTING_SHARE * freshVariance, LASTING_GAIN * (total - freshVariance));
    powerStepVariance =
        Math.max(MIN_POWER_STEP, powerSteps.mean() - CHANCE_SHARE * freshVariance)
            + 10 / Math.pow(1 + powerSteps.weight(), 2);
  }

  /** Frees the power for this window if the levels have jumped together. */
  void allowForJump(Snapshot snapshot, int start, int end) {
    changes.clear();
    for (int k = start; k < end; k++) {
      double change = snapshot.get(k).change;
      if (!Double.isNaN(change)) {
        changes.add(change, 0, 1);
      }
    }
    double squared = changes.mean() * changes.mean();
    if (squared > 9 * (powerStepVariance + 2 * freshVariance / Math.max(1, changes.weight()))) {
      powerStepVariance = squared;
    }
  }
}
