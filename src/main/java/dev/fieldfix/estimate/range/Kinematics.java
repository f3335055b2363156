package dev.fieldfix.estimate.range;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Fix;

/**
 * The filter's position and velocity: how they start, move on and are read.
 *
 * <p>They are kept as the ranges see them, stretched by 1 + scale about an origin. Were they kept
 * true, a larger scale would make the path shorter and so likelier, and the scale would creep up.
 */
final class Kinematics {
  /** A measured input older than this no longer says how the node moves. */
  private static final double INPUT_LASTS_SECONDS = 2;

  private static final double WITHOUT_INPUT_FACTOR = 100;

  /** Per (m/s)². Faster things turn harder. */
  private static final double SPEED_FACTOR = 0.044;

  /**
   * When more than this share of the ranges surprise at once, the node moved: few anchors fail
   * together.
   */
  private static final double ALARM_SHARE = 0.55;

  private static final double ALARM_FACTOR = 100;

  private final Ekf ekf;
  private final Calibration calibration;
  private final Region region;
  private final MotionModel model;
  private final Agility horizontal = new Agility(1.3, 0.075);
  private final Agility vertical = new Agility(0.18, 0.01);
  private final AxisStep step = new AxisStep();
  private final Point origin = new Point();
  private final Point here = new Point();
  private final Point input = new Point();
  private double surprise;
  private double inputAgeSeconds = Double.POSITIVE_INFINITY;

  /** The first of the three states that the model's noise drives. */
  private final int driven;

  Kinematics(Ekf ekf, Calibration calibration, Region region, MotionModel model) {
    this.ekf = ekf;
    this.calibration = calibration;
    this.region = region;
    this.model = model;
    model.step(1, step);
    driven = step.velocityVariance > 0 ? Ekf.VELOCITY : 0;
  }

  void setTo(Kinematics other) {
    horizontal.setTo(other.horizontal);
    vertical.setTo(other.vertical);
    origin.setTo(other.origin);
    input.setTo(other.input);
    surprise = other.surprise;
    inputAgeSeconds = other.inputAgeSeconds;
  }

  void forgetAgility() {
    horizontal.reset();
    vertical.reset();
  }

  /** Puts the node somewhere. The origin should be amid the anchors that found it there. */
  void place(Point at, Symmetric3 spread, Point velocity, double speedDoubt, Point amid) {
    origin.set(amid.x, amid.y, region.isSolid() ? amid.z : at.z);
    surprise = 0;
    double stretch = calibration.stretch();
    for (int axis = 0; axis < 3; axis++) {
      boolean moves = axis < region.dimensions && driven > 0;
      ekf.reset(axis, stretch * (at.get(axis) - origin.get(axis)), 0);
      ekf.reset(
          Ekf.VELOCITY + axis,
          moves ? velocity.get(axis) : 0,
          moves ? speedDoubt * speedDoubt * (axis == 2 ? 0.25 : 1) : 0);
    }
    ekf.setCovariance(0, 0, spread.xx);
    ekf.setCovariance(1, 0, spread.xy);
    ekf.setCovariance(2, 0, spread.xz);
    ekf.setCovariance(1, 1, spread.yy);
    ekf.setCovariance(2, 1, spread.yz);
    ekf.setCovariance(2, 2, spread.zz);
  }

  void setInput(Point measured) {
    input.set(measured.x, measured.y, region.isSolid() ? measured.z : Double.NaN);
    inputAgeSeconds = 0;
  }

  /** Moves on. While {@code blind}, too few anchors are heard to notice a manoeuvre. */
  void predict(double seconds, boolean blind, double youth) {
    model.step(seconds, step);
    inputAgeSeconds += seconds;
    ekf.predict(step, noiseFactor(0, blind, 0), noiseFactor(2, blind, 0));
    if (model.input() != MotionModel.Input.NONE) {
      for (int axis = 0; axis < 3; axis++) {
        ekf.drive(step, axis, calibration.stretch() * inputAlong(axis, 0));
      }
    }
    horizontal.advance(seconds, responseSeconds(0, 1, horizontal, seconds), youth);
    if (region.isSolid()) {
      vertical.advance(seconds, responseSeconds(2, 2, vertical, seconds), youth);
    }
  }

  /** Takes note of the correction about to be made, given its ν/S and 1/S. */
  void observe(double weightedInnovation, double precision) {
    horizontal.observe(ekf.cross(driven), ekf.cross(driven + 1), weightedInnovation, precision);
    vertical.observe(ekf.cross(driven + 2), 0, weightedInnovation, precision);
  }

  /** Takes whether a range, from one of so many anchors, was well off its prediction. */
  void noteSurprise(boolean surprised, int anchors) {
    surprise += ((surprised ? 1 : 0) - surprise) / Math.max(4, anchors);
  }

  Point origin() {
    return origin;
  }

  Point position(Point into) {
    return into.set(ekf.mean(0), ekf.mean(1), ekf.mean(2))
        .scale(1 / calibration.stretch())
        .add(1, origin);
  }

  Point velocity(Point into) {
    return into.set(ekf.mean(Ekf.VELOCITY), ekf.mean(Ekf.VELOCITY + 1), ekf.mean(Ekf.VELOCITY + 2));
  }

  /** Returns the sum of the position's variances. */
  double spread() {
    return ekf.covariance(0, 0) + ekf.covariance(1, 1) + ekf.covariance(2, 2);
  }

  /** Returns how much a range of some age may have changed unforeseen, as a variance. */
  double stalenessVariance(double seconds) {
    return seconds
            * seconds
            * (0.5 * pair(Ekf.VELOCITY, Ekf.VELOCITY + 1) + 0.05 * seconds * horizontal.factor())
        + (driven == 0 ? 0.1 * seconds : 0);
  }

  /** Draws the position back towards the region, firmly where the ranges say little. */
  void confine() {
    for (int axis = 0; axis < region.dimensions; axis++) {
      double at = position(here).get(axis);
      double back = region.clamp(axis, at) - at;
      if (back != 0) {
        ekf.project(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
        ekf.correct(back, ekf.measurementVariance() + 0.04 + back * back);
      }
    }
  }

  /** Fuses a position along a direction, if the filter's doubt there nears its variance. */
  void hold(Point direction, Point at, double variance) {
    double off = direction.dot(at) - direction.dot(position(here));
    ekf.project(direction.x, direction.y, direction.z);
    if (ekf.measurementVariance() > 0.25 * variance) {
      ekf.correct(off, ekf.measurementVariance() + variance);
    }
  }

  /** Writes the prediction for some seconds ahead, and leaves the filter as it is. */
  void read(double seconds, boolean blind, Fix into) {
    model.step(seconds, step);
    double shrink = 1 / calibration.stretch();
    double x = shrink * ahead(0, seconds);
    double y = shrink * ahead(1, seconds);
    double z = shrink * ahead(2, seconds);
    double noise = step.positionVariance * noiseFactor(0, blind, seconds);
    into.x = origin.x + x;
    into.y = origin.y + y;
    into.z = region.hasHeight ? region.clamp(2, origin.z + z) : Double.NaN;
    into.covXx = shrink * shrink * covarianceAhead(0, x, 0, x) + noise;
    into.covXy = shrink * shrink * covarianceAhead(0, x, 1, y);
    into.covYy = shrink * shrink * covarianceAhead(1, y, 1, y) + noise;
    if (region.isSolid()) {
      into.covZz =
          shrink * shrink * covarianceAhead(2, z, 2, z)
              + step.positionVariance * noiseFactor(2, blind, seconds);
    }
    if (model.hasVelocity()) {
      into.vx = shrink * velocityAhead(0, seconds);
      into.vy = shrink * velocityAhead(1, seconds);
      into.vz = region.isSolid() ? shrink * velocityAhead(2, seconds) : Double.NaN;
    }
  }

  private double ahead(int axis, double seconds) {
    return ekf.mean(axis)
        + step.advance * ekf.mean(Ekf.VELOCITY + axis)
        + step.inputToPosition * inputAlong(axis, seconds);
  }

  private double velocityAhead(int axis, double seconds) {
    return step.persist * ekf.mean(Ekf.VELOCITY + axis)
        + step.inputToVelocity * inputAlong(axis, seconds);
  }

  /** The covariance of two coordinates, each p + advance·v − (its offset from the origin)·scale. */
  private double covarianceAhead(int i, double iMetres, int j, double jMetres) {
    return withState(i, iMetres, j)
        + step.advance * withState(i, iMetres, Ekf.VELOCITY + j)
        - jMetres * withState(i, iMetres, Calibration.SCALE);
  }

  private double withState(int axis, double metres, int state) {
    return ekf.covariance(axis, state)
        + step.advance * ekf.covariance(Ekf.VELOCITY + axis, state)
        - metres * ekf.covariance(Calibration.SCALE, state);
  }

  private boolean isMeasured(int axis, double secondsAhead) {
    return inputAgeSeconds + secondsAhead < INPUT_LASTS_SECONDS && !Double.isNaN(input.get(axis));
  }

  private double inputAlong(int axis, double secondsAhead) {
    return isMeasured(axis, secondsAhead) ? input.get(axis) : 0;
  }

  private double noiseFactor(int axis, boolean blind, double secondsAhead) {
    if (axis >= region.dimensions) {
      return 0;
    }
    double vx = ekf.mean(Ekf.VELOCITY);
    double vy = ekf.mean(Ekf.VELOCITY + 1);
    double factor =
        (axis == 2 ? vertical : horizontal).factor()
            * Math.min(100, 1 + SPEED_FACTOR * (vx * vx + vy * vy));
    factor *= surprise > ALARM_SHARE ? 1 + ALARM_FACTOR * (surprise - ALARM_SHARE) : 1;
    if (model.input() != MotionModel.Input.NONE && !isMeasured(axis, secondsAhead)) {
      factor = Math.max(factor, WITHOUT_INPUT_FACTOR);
    }
    return blind ? Math.max(factor, axis == 2 ? 0.2 : 1) : factor;
  }

  /** Returns about how long the filter takes to follow a change along two axes. */
  private double responseSeconds(int first, int second, Agility agility, double stepSeconds) {
    if (driven == 0) {
      return stepSeconds * pair(first, second) / (2 * step.positionVariance * agility.factor());
    }
    return Math.sqrt(pair(first, second) / pair(Ekf.VELOCITY + first, Ekf.VELOCITY + second));
  }

  private double pair(int i, int j) {
    return ekf.covariance(i, i) + ekf.covariance(j, j);
  }
}
