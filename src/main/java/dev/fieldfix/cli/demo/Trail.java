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
  private final List<Sample> samples = new ArrayList<>();
  private Score score = new Score();
  private int firstScored;

  Trail(Body truth) {
    this.truth = truth;
  }

  void add(long nowNanos, Fix fix, double boundMetres) {
    double error = score.add(fix, truth.x(fix.timeNanos), truth.y(fix.timeNanos), Double.NaN);
    samples.add(new Sample(nowNanos / 1e9, new Fix().setTo(fix), error, boundMetres));
  }

  /** Leaves what came so far out of the figures. */
  void endWarmUp() {
    score = new Score();
    firstScored = samples.size();
  }

  Body truth() {
    return truth;
  }

  Score score() {
    return score;
  }

  List<Sample> all() {
    return samples;
  }

  List<Sample> scored() {
    return samples.subList(firstScored, samples.size());
  }

  double boundMetres() {
    return Math.sqrt(
        scored().stream().mapToDouble(s -> s.bound * s.bound).average().orElse(Double.NaN));
  }

  /** Returns the share of the scored time for which there was a position. */
  double availability() {
    return (double) score.count() / scored().size();
  }
}
