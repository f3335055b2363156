package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.function.DoubleBinaryOperator;

/** The parts that read one snapshot with no memory of where the source was, wired together. */
final class SnapshotSolver {
  /** One event in fifty may differ from the usual power by some 30 dB. */
  private static final double ODD_POWER_LOG_ODDS = Math.log(0.02);

  private static final double ODD_POWER_VARIANCE = 900;

  final Sensors sensors;
  final Snapshot snapshot;
  final Region region;
  final LevelLikelihood likelihood;
  final GridPosterior posterior;
  final Learning learning;
  final Detector detector;
  private final Space space;
  private final DoubleBinaryOperator logPosterior = this::logPosterior;
  private double temper = 1;

  SnapshotSolver(Site site, SourceSettings settings, int gridSide, int maxSensors) {
    space = settings.space();
    sensors = new Sensors(site, settings, maxSensors);
    snapshot = new Snapshot(sensors);
    region = new Region(space);
    likelihood = new LevelLikelihood(sensors, snapshot, region, settings);
    posterior = new GridPosterior(gridSide);
    learning = new Learning(sensors, settings);
    detector = new Detector(snapshot, region, sensors.capacity(), settings.falseAlarmRate());
  }

  /** Fills the posterior, with the likelihood raised to a power, and returns the log evidence. */
  double solve(double likelihoodPower) {
    beginSolving(likelihoodPower);
    boolean solved = false;
    while (!solved) {
      solved = advance(Integer.MAX_VALUE);
    }
    return posterior.logIntegral();
  }

  /** Starts what {@link #solve} does, for {@link #advance} to do in parts. */
  void beginSolving(double likelihoodPower) {
    temper = likelihoodPower;
    posterior.begin(region.limits);
  }

  /** Tries about so many points, and returns whether the posterior is complete. */
  boolean advance(int mostPoints) {
    return posterior.advance(logPosterior, mostPoints);
  }

  boolean isAmbiguous() {
    return posterior.isAmbiguous(logPosterior);
  }

  double logPosterior(double x, double y) {
    return temper * likelihood.at(x, y) + region.logPrior(x, y);
  }

  /** Starts a fix with no position, at the source's height if that was given. */
  void begin(long timeNanos, Fix into, boolean located) {
    into.setLost(timeNanos, Fix.SOURCE);
    if (located && space.zMin() == space.zMax()) {
      into.z = space.zMin();
    }
  }

  /** Returns the log of the likelihood's mean over a cloud: the evidence for that belief. */
  double meanLogLikelihood(Cloud cloud) {
    double peak = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int i = 0; i < cloud.size(); i++) {
      double value = likelihood.at(cloud.x(i), cloud.y(i));
      double higher = Math.max(peak, value);
      sum = sum * Math.exp(peak - higher) + cloud.share(i) * Math.exp(value - higher);
      peak = higher;
    }
    return peak + Math.log(sum);
  }

  /** Fills the posterior, setting the learnt power aside if this source is plainly of another. */
  void solveAllowingOddPower(double likelihoodPower) {
    double logOdds = ODD_POWER_LOG_ODDS;
    for (int i = 0; i < sensors.channelCount(); i++) {
      Channel channel = sensors.channel(i);
      logOdds -= likelihoodPower * Math.log1p(ODD_POWER_VARIANCE / channel.powerVariance) / 2;
    }
    likelihood.powerDoubt = ODD_POWER_VARIANCE;
    logOdds += solve(likelihoodPower);
    likelihood.powerDoubt = 0;
    if (solve(likelihoodPower) < logOdds) {
      likelihood.powerDoubt = ODD_POWER_VARIANCE;
      solve(likelihoodPower);
    }
  }
}
