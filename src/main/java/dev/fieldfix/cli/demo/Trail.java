package dev.fieldfix.cli.demo;

import dev.fieldfix.model.Fix;
import dev.fieldfix.report.Score;
import dev.fieldfix.sim.Body;
import java.util.ArrayList;
import java.util.List;

/** The fixes of one node or of the source at regular times, held against the truth. */
final class Trail {
  /** A fix with its error and its bound, in metres. The error is NaN if it has no position. */
  record Sample(double seconds, Fix fix, double error, double bound) {}

  private final Body truth;
  private final Score score = new Score();
  private final List<Sample> samples = new ArrayList<>();
  private double boundVariances;

  Trail(Body truth) {
    this.truth = truth;
  }

  void add(long nowNanos, Fix fix, double boundVariance) {
    double error = score.add(fix, truth.x(fix.timeNanos), truth.y(fix.timeNanos), Double.NaN);
    samples.add(new Sample(nowNanos / 1e9, new Fix().setTo(fix), error, Math.sqrt(boundVariance)));
    boundVariances += boundVariance;
  }

  Body truth() {
    return truth;
  }

  Score score() {
    return score;
  }

  List<Sample> samples() {
    return samples;
  }

  double boundMetres() {
    return Math.sqrt(boundVariances / samples.size());
  }

  /** Returns the share of the time for which there was a position. */
  double availability() {
    return (double) score.count() / samples.size();
  }
}
