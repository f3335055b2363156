package dev.fieldfix.estimate.range;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Fix;

/**
 * What a range says about the filter's states. Besides the shared {@link Calibration}, each active
 * anchor has a slot with two: a lasting bias, and a drift.
 */
final class RangeFilter {
  /** The slot of an anchor for which the filter has no room. */
  static final int NO_SLOT = -1;

  private static final double BIAS_PRIOR = 0.034 * 0.034;

  /** Per second: the least growth of a bias's variance, and a share of the drift's variance. */
  private static final double BIAS_WALK = 1.3e-6;

  private static final double BIAS_WALK_SHARE = 5e-4;

  /** Student-t degrees of freedom. Reflections only ever lengthen a range. */
  private static final double LONG_TAIL = 1.8;

  private static final double SHORT_TAIL = 30;
  private static final double CURVATURE_WEIGHT = 0.77;
  private static final double YOUTH_SECONDS = 4;
  private static final double CALIBRATING_SECONDS = 10;
  private static final int CALIBRATING_RANGES = 600;

  /** Some error looks like motion to all anchors at once, so no residual shows it. */
  private static final double UNSEEN_VARIANCE = 0.012 * 0.012;

  private static final double UNSEEN_DRIFT_SHARE = 0.14;

  final Calibration calibration;
  final Kinematics motion;
  final RangeNoise noise;
  private final Ekf ekf;
  private final Point arm = new Point();
  private final Point sight = new Point();
  private final long[] comparedNanos;
  private int slots;
  private long timeNanos;
  private double ageSeconds;

  // The range last compared.
  private int slot;
  private double sinceLastSeconds;
  private double innovation;
  private double variance;
  private double residual;

  RangeFilter(int capacity, Region region, MotionModel model) {
    ekf = new Ekf(Calibration.END + 2 * capacity);
    calibration = new Calibration(ekf);
    calibration.reset(0);
    motion = new Kinematics(ekf, calibration, region, model);
    noise = new RangeNoise(capacity);
    comparedNanos = new long[capacity];
  }

  void setTo(RangeFilter other) {
    ekf.setTo(other.ekf);
    calibration.setTo(other.calibration);
    motion.setTo(other.motion);
    noise.setTo(other.noise);
    System.arraycopy(other.comparedNanos, 0, comparedNanos, 0, comparedNanos.length);
    slots = other.slots;
    timeNanos = other.timeNanos;
    ageSeconds = other.ageSeconds;
  }

  /** Forgets all that was learnt, and expects errors of this size, and this error of scale. */
  void unlearn(double sigmaMetres, double scaleError) {
    double excess = Math.max(0, sigmaMetres * sigmaMetres - 0.2 * 0.2);
    calibration.reset(scaleError);
    noise.reset(excess);
    motion.forgetAgility();
    ageSeconds = 0;
  }

  /** Returns whether the filter has run long enough for what it learnt to be worth keeping. */
  boolean isMature() {
    return ageSeconds > YOUTH_SECONDS;
  }

  /**
   * Returns whether a large calibration error is still credible. One is there from the start, so
   * what looks like one later is a fault, and following it would bend the whole site.
   */
  boolean isCalibrating() {
    return ageSeconds < CALIBRATING_SECONDS || noise.samples() < CALIBRATING_RANGES;
  }

  /** Starts every slot afresh, at a time. */
  void restart(long nowNanos) {
    timeNanos = nowNanos;
    for (int i = 0; i < slots; i++) {
      open(i);
    }
  }

  /** Gives a slot to a new anchor. Slots are first opened in order. */
  void open(int slot) {
    slots = Math.max(slots, slot + 1);
    noise.forget(slot);
    ekf.reset(bias(slot), 0, BIAS_PRIOR);
    ekf.reset(bias(slot) + 1, 0, noise.driftVariance(slot));
    comparedNanos[slot] = timeNanos;
  }

  /** Makes room for the calibration and the biases to have been misled by a faulty anchor. */
  void doubt() {
    calibration.doubt();
    for (int i = 0; i < slots; i++) {
      ekf.diffuse(bias(i), 0.5 * Math.max(0, BIAS_PRIOR - ekf.covariance(bias(i), bias(i))));
    }
  }

  void predict(long toNanos, boolean blind) {
    if (toNanos > timeNanos) {
      double seconds = 1e-9 * (toNanos - timeNanos);
      timeNanos = toNanos;
      ageSeconds += seconds;
      motion.predict(seconds, blind, youth());
    }
  }

  /** Compares a range with the prediction. {@code claimedSigma} is its producer's, or NaN. */
  void compare(int slot, Point anchor, double metres, double claimedSigma) {
    this.slot = slot;
    if (slot != NO_SLOT) {
      ageSlot();
    }
    double stretch = calibration.stretch();
    arm.setDifference(anchor, motion.origin());
    sight.set(ekf.mean(0), ekf.mean(1), ekf.mean(2)).add(-stretch, arm);
    double distance = sight.length() + 1e-9;
    double slope = calibration.slope(distance);
    double curve = Calibration.curve(distance);
    sight.scale(slope / distance);
    ekf.project(sight.x, sight.y, sight.z);
    // A circle is not its tangent: doubt across the line of sight adds to the range.
    double across = Math.max(0, motion.spread() - ekf.measurementVariance() / (slope * slope));
    variance = CURVATURE_WEIGHT * Math.min(across, across * across / (distance * distance));
    variance +=
        claimedSigma > 0
            ? Math.max(noise.whiteVariance(), claimedSigma * claimedSigma)
            : noise.whiteVariance();
    ekf.addTerm(Calibration.SCALE, -sight.dot(arm));
    ekf.addTerm(Calibration.OFFSET, 1);
    ekf.addTerm(Calibration.BEND, curve);
    innovation = metres - distance - calibration.shift(curve);
    residual = innovation / stretch;
    if (slot == NO_SLOT) {
      // Lasting errors are taken as white here, so they count several times.
      variance += 4 * (BIAS_PRIOR + noise.driftVariance());
    } else {
      ekf.addTerm(bias(slot), 1);
      ekf.addTerm(bias(slot) + 1, 1);
      innovation -= ekf.mean(bias(slot)) + ekf.mean(bias(slot) + 1);
    }
    variance += ekf.measurementVariance();
  }

  /** Returns by how much the range compared exceeds its prediction. */
  double innovation() {
    return innovation;
  }

  double innovationVariance() {
    return variance;
  }

  /** Returns the innovation as it would be if its anchor had no error of its own. */
  double residual() {
    return residual;
  }

  /** Returns the distance that a reading stands for. */
  double distanceOf(double metres) {
    return (metres - calibration.shift(Calibration.curve(metres))) / calibration.stretch();
  }

  /** Counts the range just compared, fused or not, towards a manoeuvre. Wild ones are no sign. */
  void noteSurprise(int anchors) {
    double squared = innovation * innovation;
    motion.noteSurprise(squared > 4 * variance && squared < 400 * variance, anchors);
  }

  /** Fuses the range just compared, as one from so many anchors. */
  void fuse(int anchors) {
    double precision = 1 / variance;
    double squared = innovation * innovation * precision;
    double clipped = squared > 9 ? innovation * 3 / Math.sqrt(squared) : innovation;
    motion.observe(clipped * precision, precision);
    if (slot != NO_SLOT) {
      noise.learnWhite(slot, innovation, variance, sinceLastSeconds);
      noise.learnDrift(slot, clipped * precision, precision, sinceLastSeconds, anchors, youth());
    }
    double tail = innovation > 0 ? LONG_TAIL : SHORT_TAIL;
    ekf.correct(innovation, squared > 1 ? variance * (tail + squared) / (tail + 1) : variance);
  }

  /** Writes the position, velocity and covariance for a time. */
  void read(long atNanos, boolean blind, Fix into) {
    motion.read(1e-9 * Math.max(0, atNanos - timeNanos), blind, into);
    double unseen = UNSEEN_VARIANCE + UNSEEN_DRIFT_SHARE * noise.driftVariance();
    into.covXx += unseen;
    into.covYy += unseen;
    into.covZz += 3 * unseen;
  }

  /**
   * Brings a slot's states up to date. Nothing else depends on them, so this can wait until use.
   */
  private void ageSlot() {
    sinceLastSeconds = 1e-9 * (timeNanos - comparedNanos[slot]);
    comparedNanos[slot] = timeNanos;
    double keep = Math.exp(-sinceLastSeconds * (1 / RangeNoise.DRIFT_SECONDS));
    double drift = noise.driftVariance(slot);
    ekf.decay(bias(slot) + 1, keep, (1 - keep * keep) * drift);
    double room = Math.max(0, 4 * BIAS_PRIOR + drift - ekf.covariance(bias(slot), bias(slot)));
    ekf.diffuse(
        bias(slot), Math.min(room, (BIAS_WALK + BIAS_WALK_SHARE * drift) * sinceLastSeconds));
  }

  private double youth() {
    return YOUTH_SECONDS / (YOUTH_SECONDS + ageSeconds);
  }

  private static int bias(int slot) {
    return Calibration.END + 2 * slot;
  }
}
