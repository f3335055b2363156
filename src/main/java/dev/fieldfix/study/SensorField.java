package dev.fieldfix.study;

import dev.fieldfix.bounds.PosteriorBound;
import dev.fieldfix.bounds.RangeBound;
import dev.fieldfix.bounds.Spot;
import dev.fieldfix.estimate.detection.Detections;
import dev.fieldfix.estimate.detection.GaussianState;
import dev.fieldfix.estimate.detection.RangeFilter;
import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrix3;

/**
 * The mobile sensor's world, in the paper's symbols: a centred square grid of spacing 1.
 *
 * @param epsilon the spread of the start, which the paper does not give
 */
record SensorField(
    List<Spot> anchors, double radius, double sigmaO, double sigmaM, double epsilon) {
  static final int STEPS = 50;
  static final double ALPHA = 0.9;
  static final SensorField PAPER = of(0.8, 0.01, 0.002, 0.01);

  /** Errors are pooled after this step. */
  private static final int SETTLED = 10;

  /** Where the sensor was at one step, and its range to each anchor or NaN. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and made by the million.
  record Moment(Spot at, double[] ranges) {}

  /** Looks at a filter's prediction, just before an update. */
  interface Observer {
    void see(GaussianState predicted, Detections detections);
  }

  static SensorField of(double radius, double sigmaO, double sigmaM, double epsilon) {
    return new SensorField(grid(4), radius, sigmaO, sigmaM, epsilon);
  }

  static List<Spot> grid(int side) {
    List<Spot> anchors = new ArrayList<>();
    double middle = (side - 1) / 2.0;
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        anchors.add(new Spot(column - middle, row - middle, 0));
      }
    }
    return anchors;
  }

  RangeBound ranging() {
    return new RangeBound(2, sigmaO, radius);
  }

  List<PosteriorBound.Step> bound(boolean silence) {
    RangeBound ranging = ranging();
    return PosteriorBound.steps(
        motion(),
        epsilon * epsilon,
        at -> silence ? ranging.information(anchors, at) : ranging.withoutSilence(anchors, at),
        STEPS);
  }

  /** Draws a path from the paper's own recursion, and what is heard along it. */
  List<Moment> wander(RandomGenerator random) {
    double x = epsilon * random.nextGaussian();
    double y = epsilon * random.nextGaussian();
    double vx = epsilon * random.nextGaussian();
    double vy = epsilon * random.nextGaussian();
    List<Moment> path = new ArrayList<>();
    for (int k = 0; k < STEPS; k++) {
      vx = ALPHA * vx + sigmaM * random.nextGaussian();
      vy = ALPHA * vy + sigmaM * random.nextGaussian();
      x += vx;
      y += vy;
      path.add(listen(new Spot(x, y, 0), random));
    }
    return path;
  }

  Moment listen(Spot at, RandomGenerator random) {
    double[] ranges = new double[anchors.size()];
    for (int i = 0; i < ranges.length; i++) {
      double r = at.distance(anchors.get(i));
      boolean heard = random.nextDouble() < Detections.chance(r * r, radius);
      ranges[i] = heard ? r + sigmaO * random.nextGaussian() : Double.NaN;
    }
    return new Moment(at, ranges);
  }

  void observe(Moment moment, Detections into) {
    into.clear();
    for (int i = 0; i < anchors.size(); i++) {
      Spot anchor = anchors.get(i);
      if (Double.isNaN(moment.ranges[i])) {
        into.missed(anchor.x(), anchor.y(), 0);
      } else {
        into.ranged(anchor.x(), anchor.y(), 0, moment.ranges[i], sigmaO);
        into.heard(anchor.x(), anchor.y(), 0);
      }
    }
  }

  /** Returns a filter's error at each step, with or without the detection term. */
  double[] errors(RangeFilter filter, List<Moment> path, boolean silence) {
    return errors(filter, path, silence, (predicted, detections) -> {});
  }

  double[] errors(RangeFilter filter, List<Moment> path, boolean silence, Observer observer) {
    double[] errors = new double[path.size()];
    follow(
        filter,
        path,
        silence,
        observer,
        k -> {
          DMatrix3 found = filter.state().position;
          errors[k] = path.get(k).at().distance(new Spot(found.a1, found.a2, 0));
        });
    return errors;
  }

  /** Runs a filter along a path, and reports the index of each step once it is updated. */
  void follow(
      RangeFilter filter,
      List<Moment> path,
      boolean silence,
      Observer observer,
      IntConsumer updated) {
    Detections detections =
        new Detections(2 * anchors.size(), silence ? radius : Double.POSITIVE_INFINITY);
    AxisStep step = motion();
    DMatrix3 noInput = new DMatrix3();
    filter.start(new GaussianState(2).set(0, 0, 0, epsilon * epsilon, epsilon * epsilon));
    for (int k = 0; k < path.size(); k++) {
      filter.predict(step, noInput);
      observe(path.get(k), detections);
      observer.see(filter.state(), detections);
      filter.update(detections);
      updated.accept(k);
    }
  }

  /** Returns the root mean square of steps 11 to 50. */
  static double pooled(double[] errors) {
    double sum = 0;
    for (int k = SETTLED; k < errors.length; k++) {
      sum += errors[k] * errors[k];
    }
    return Math.sqrt(sum / (errors.length - SETTLED));
  }

  private AxisStep motion() {
    AxisStep step = new AxisStep();
    MotionModel.autoregressive(1, ALPHA, sigmaM * sigmaM).step(1, step);
    return step;
  }
}
