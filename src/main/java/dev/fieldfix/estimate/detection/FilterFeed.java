package dev.fieldfix.estimate.detection;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import org.ejml.data.DMatrix3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** Turns a stream of single ranges into a filter's steps, and its state into fixes. */
final class FilterFeed {
  private static final double START_VELOCITY_VARIANCE = 0.5;

  /** A measured motion older than this is dropped, since its sensor has stopped. */
  private static final long INPUT_HOLDS_NANOS = 2_000_000_000L;

  private final RangeFilter filter;
  private final Site site;
  private final Space space;
  private final MotionModel motion;
  private final double radiusMetres;
  private final Rounds rounds;
  private final Detections detections;
  private final GaussianState scratch;
  private final RangeNoise noise = new RangeNoise();
  private final AxisStep step = new AxisStep();
  private final DMatrix3 input = new DMatrix3();
  private final DMatrix3 anchor = new DMatrix3();
  private final DMatrix3 offset = new DMatrix3();
  private final DMatrix3 spread = new DMatrix3();
  private long stateNanos;
  private long inputNanos;

  FilterFeed(RangeFilter filter, Site site, TrackerSettings settings, double radiusMetres) {
    this.filter = filter;
    this.site = site;
    this.radiusMetres = radiusMetres;
    space = settings.space();
    motion = settings.motion();
    rounds = new Rounds(site, space.hasHeight());
    detections = new Detections(Double.isFinite(radiusMetres) ? site.capacity() : 1, radiusMetres);
    scratch = new GaussianState(space.dimensions());
  }

  void start(Fix from) {
    boolean solid = space.dimensions() == 3;
    scratch.set(from.x, from.y, solid ? from.z : orZero(space.zMin()), 0, START_VELOCITY_VARIANCE);
    scratch.velocity.setTo(orZero(from.vx), orZero(from.vy), solid ? orZero(from.vz) : 0);
    scratch.pp.setTo(
        from.covXx, from.covXy, 0, from.covXy, from.covYy, 0, 0, 0, solid ? from.covZz : 0);
    filter.start(scratch);
    stateNanos = from.timeNanos;
  }

  /** Notes that an anchor answered, whether or not its range is fused. */
  void hear(int index, long timeNanos) {
    rounds.hear(index, timeNanos);
  }

  /** Fuses the silences of the round that ended with the newest range, if the next begins now. */
  void endRound(long newestNanos, long nowNanos) {
    if (Double.isFinite(radiusMetres) && rounds.isOver(nowNanos)) {
      rounds.end(newestNanos, nowNanos, filter.state().position, radiusMetres, detections);
      filter.update(detections);
    }
  }

  /** Holds a measured motion from now on, if it is of the kind that the model uses. */
  void hold(MotionInput measured) {
    boolean fits = measured.acceleration == (motion.input() == MotionModel.Input.ACCELERATION);
    if (fits && Double.isFinite(measured.x + measured.y + orZero(measured.z))) {
      input.setTo(measured.x, measured.y, orZero(measured.z));
      inputNanos = measured.timeNanos;
    }
  }

  void advanceTo(long timeNanos) {
    if (timeNanos > stateNanos) {
      if (stateNanos - inputNanos > INPUT_HOLDS_NANOS) {
        input.zero();
      }
      motion.step((timeNanos - stateNanos) * 1e-9, step);
      filter.predict(step, input);
      stateNanos = timeNanos;
    }
  }

  /** Fuses a range to the anchor at an index. Returns false for an outlier. */
  boolean fuse(Range range, int index) {
    advanceTo(range.timeNanos);
    GaussianState state = filter.state();

    // A late range is carried forward: its anchor moves as far as the node has since.
    double age = (stateNanos - range.timeNanos) * 1e-9;
    anchor.setTo(site.x(index), site.y(index), rounds.height(index));
    CommonOps_DDF3.scale(age, state.velocity, offset);
    CommonOps_DDF3.addEquals(anchor, offset);
    motion.step(age, step);
    double drift = step.positionVariance + age * age * (state.vv.a11 + state.vv.a22);

    CommonOps_DDF3.subtract(state.position, anchor, offset);
    CommonOps_DDF3.mult(state.pp, offset, spread);
    double square = CommonOps_DDF3.dot(offset, offset) + Double.MIN_NORMAL;
    double predicted = CommonOps_DDF3.dot(offset, spread) / square + drift;
    double sigma = noise.judge(range.metres - Math.sqrt(square), predicted, range.sigmaMetres);
    if (Double.isNaN(sigma)) {
      return false;
    }
    detections.clear();
    detections.ranged(
        anchor.a1, anchor.a2, anchor.a3, range.metres, Math.sqrt(sigma * sigma + drift));
    filter.update(detections);
    if (space.hasArea()) {
      filter.confine(0, space.xMin(), space.xMax());
      filter.confine(1, space.yMin(), space.yMax());
    }
    if (space.dimensions() == 3 && Double.isFinite(space.zMin())) {
      filter.confine(2, space.zMin(), space.zMax());
    }
    return true;
  }

  /** Writes the position, velocity and covariance at the fix's time. The filter stays as it is. */
  void read(Fix into) {
    scratch.setTo(filter.state());
    if (into.timeNanos > stateNanos) {
      motion.step((into.timeNanos - stateNanos) * 1e-9, step);
      scratch.predict(step, input);
    }
    boolean solid = space.dimensions() == 3;
    boolean moving = motion.hasVelocity();
    into.x = clamp(scratch.position.a1, space.xMin(), space.xMax());
    into.y = clamp(scratch.position.a2, space.yMin(), space.yMax());
    into.z = clamp(scratch.position.a3, space.zMin(), space.zMax());
    into.vx = moving ? scratch.velocity.a1 : Double.NaN;
    into.vy = moving ? scratch.velocity.a2 : Double.NaN;
    into.vz = moving && solid ? scratch.velocity.a3 : Double.NaN;
    into.covXx = scratch.pp.a11;
    into.covXy = scratch.pp.a12;
    into.covYy = scratch.pp.a22;
    into.covZz = solid ? scratch.pp.a33 : Double.NaN;
    noise.widen(into, scratch.position, space.dimensions(), site, rounds);
  }

  /** NaN limits give NaN, which is what z is in 2D. */
  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
