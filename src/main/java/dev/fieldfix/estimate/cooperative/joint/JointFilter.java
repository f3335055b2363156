package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Space;
import java.util.Arrays;

/**
 * One extended Kalman filter over all nodes, under one hypothesis about motion and bias.
 *
 * <p>The state is the offset common to all ranges; each node's position, velocity and antenna
 * delay; and a slowly wandering bias for each link. Nodes move independently, so each is predicted
 * only when a range names it.
 */
final class JointFilter {
  static final int MAX_BIASES = 256;

  private static final int OFFSET = 0;
  private static final double OFFSET_SIGMA_METRES = 0.4;

  /** A link's bias follows the antennas' attitude and what is near, so it changes as nodes move. */
  private static final double BIAS_SECONDS = 5;

  /** The deviation of a node's own antenna delay, as a share of a link's bias. */
  private static final double DELAY_SHARE = 1.1;

  private static final double START_SPEED = 1.5;

  /** What a link without a bias state pays for taking its bias as white noise. */
  private static final double UNTRACKED_BIAS_FACTOR = 6;

  private static final MotionModel UNSTEERED = JointTracker.USUAL_MOTIONS.get(0);

  final RangeNoise noise = new RangeNoise();

  /** The log likelihood of recent ranges. */
  double evidence;

  private final MotionModel motion;
  private final double biasVariance;
  private final Space space;
  private final int dims;
  private final Gaussian state;
  private final int[] nodeAt;
  private final long[] nodeNanos;
  private final int[] biasAt = new int[MAX_BIASES];
  private final long[] biasNanos = new long[MAX_BIASES];
  private final AxisStep step = new AxisStep();
  private final double[] apart = new double[3];

  JointFilter(MotionModel motion, double biasMetres, Space space, int nodes) {
    this.motion = motion;
    this.space = space;
    biasVariance = biasMetres * biasMetres;
    dims = space.dimensions();
    state = new Gaussian(1);
    state.extend(1);
    nodeAt = new int[nodes];
    nodeNanos = new long[nodes];
    Arrays.fill(nodeAt, -1);
    Arrays.fill(biasAt, -1);
  }

  JointFilter(JointFilter other) {
    motion = other.motion;
    space = other.space;
    biasVariance = other.biasVariance;
    dims = other.dims;
    state = new Gaussian(other.state);
    nodeAt = other.nodeAt.clone();
    nodeNanos = other.nodeNanos.clone();
    System.arraycopy(other.biasAt, 0, biasAt, 0, MAX_BIASES);
    System.arraycopy(other.biasNanos, 0, biasNanos, 0, MAX_BIASES);
    noise.setTo(other.noise);
    evidence = other.evidence;
  }

  /** A node that reports no motion input cannot follow a law that needs it. */
  private MotionModel motionOf(Member node) {
    return motion.input() == MotionModel.Input.NONE || node.steered ? motion : UNSTEERED;
  }

  double offsetMetres() {
    return state.mean[OFFSET];
  }

  void restartOffset(double metres) {
    state.reset(OFFSET, metres, OFFSET_SIGMA_METRES * OFFSET_SIGMA_METRES);
  }

  /** Starts a node afresh at a point, with a variance along each axis. */
  void start(Member node, long timeNanos, double[] point, double variance) {
    if (nodeAt[node.slot] < 0) {
      nodeAt[node.slot] = state.extend(2 * dims + 1);
    }
    int at = nodeAt[node.slot];
    for (int k = 0; k < dims; k++) {
      state.reset(at + k, point[k], variance);
      state.reset(at + dims + k, 0, START_SPEED * START_SPEED);
    }
    state.reset(at + 2 * dims, 0, DELAY_SHARE * DELAY_SHARE * biasVariance);
    nodeNanos[node.slot] = timeNanos;
  }

  void startBias(int slot, long timeNanos) {
    if (biasVariance > 0) {
      biasAt[slot] = biasAt[slot] < 0 ? state.extend(1) : biasAt[slot];
      state.reset(biasAt[slot], 0, biasVariance);
      biasNanos[slot] = timeNanos;
    }
  }

  void predict(Member node, long timeNanos) {
    if (node.isAnchor() || timeNanos <= nodeNanos[node.slot]) {
      return;
    }
    motionOf(node).step((timeNanos - nodeNanos[node.slot]) * 1e-9, step);
    nodeNanos[node.slot] = timeNanos;
    for (int k = 0; k < dims; k++) {
      int p = nodeAt[node.slot] + k;
      int v = p + dims;
      state.shear(p, step.advance, v);
      if (step.persist != 1) {
        state.scale(v, step.persist);
      }
      state.mean[p] += step.inputToPosition * node.input[k];
      state.mean[v] += step.inputToVelocity * node.input[k];
      state.addNoise(p, p, step.positionVariance);
      state.addNoise(p, v, step.covariance);
      state.addNoise(v, v, step.velocityVariance);
    }
  }

  /**
   * Fuses a range, weighed by the chance that it is no outlier, and returns that chance. A late
   * range, until its rewind, is compared with where the present velocities put its ends.
   */
  double fuse(Pair pair, Range range, long nowNanos) {
    predict(pair.a, nowNanos);
    predict(pair.b, nowNanos);
    UNSTEERED.step((nowNanos - range.timeNanos) * 1e-9, step);
    double squared = 1e-6;
    for (int k = 0; k < 3; k++) {
      apart[k] = coordinate(pair.a, k) - coordinate(pair.b, k);
      squared += apart[k] * apart[k];
    }
    double distance = Math.sqrt(squared);
    state.beginRow();
    state.addTerm(OFFSET, 1);
    double expected =
        distance + offsetMetres() + addEnd(pair.a, 1 / distance) + addEnd(pair.b, -1 / distance);
    double variance =
        noise.variance(distance) + 2 * step.positionVariance + curvature(pair, distance);
    if (range.sigmaMetres > 0) {
      variance = Math.max(variance, range.sigmaMetres * range.sigmaMetres);
    }
    if (pair.slot >= 0 && biasVariance > 0) {
      expected += addBias(pair.slot, nowNanos);
    } else {
      variance += UNTRACKED_BIAS_FACTOR * biasVariance;
    }
    double s = state.project() + variance;
    double innovation = range.metres - expected;
    double normalised = innovation * innovation / s;
    double prior = innovation > 0 ? 0.03 + 0.6 * pair.outlying : 0.01 + 0.3 * pair.outlying;
    double tail = 0.5 + 3 * Math.sqrt(s);
    double inlier = (1 - prior) * Math.exp(-normalised / 2) / Math.sqrt(2 * Math.PI * s);
    double outlier = prior * tail / (Math.PI * (tail * tail + innovation * innovation));
    double sound = inlier / (inlier + outlier);
    evidence += Math.log(inlier + outlier);
    if (sound > 1e-6) {
      // The moments of the two-part posterior: a doubtful range widens the covariance.
      state.update(sound * innovation / s, sound * (1 - (1 - sound) * normalised) / s);
      noise.learn(normalised, s, distance, sound);
      confine(pair.a);
      confine(pair.b);
    }
    return sound;
  }

  private double coordinate(Member member, int axis) {
    if (member.isAnchor() || axis >= dims) {
      return member.fixed[axis];
    }
    int p = nodeAt[member.slot] + axis;
    return state.mean[p] - step.advance * state.mean[p + dims];
  }

  /** Adds one end's derivatives to the row, and returns its antenna delay. */
  private double addEnd(Member member, double factor) {
    if (member.isAnchor()) {
      return 0;
    }
    int at = nodeAt[member.slot];
    for (int k = 0; k < dims; k++) {
      state.addTerm(at + k, factor * apart[k]);
      if (step.advance != 0) {
        state.addTerm(at + dims + k, -step.advance * factor * apart[k]);
      }
    }
    state.addTerm(at + 2 * dims, 1);
    return state.mean[at + 2 * dims];
  }

  private double addBias(int slot, long nowNanos) {
    int at = biasAt[slot];
    double kept = Math.exp(-(nowNanos - biasNanos[slot]) * 1e-9 / BIAS_SECONDS);
    biasNanos[slot] = nowNanos;
    state.scale(at, kept);
    state.addNoise(at, at, biasVariance * (1 - kept * kept));
    state.addTerm(at, 1);
    return state.mean[at];
  }

  /** Returns the variance that linearising leaves out, from the doubt across the line of sight. */
  private double curvature(Pair pair, double distance) {
    double across = 0;
    for (int i = 0; i < dims; i++) {
      for (int j = 0; j < dims; j++) {
        double relative =
            between(pair.a, i, pair.a, j)
                + between(pair.b, i, pair.b, j)
                - 2 * between(pair.a, i, pair.b, j);
        across += relative * ((i == j ? 1 : 0) - apart[i] * apart[j] / (distance * distance));
      }
    }
    return across * across / (2 * (distance * distance + Math.abs(across)));
  }

  private double between(Member a, int i, Member b, int j) {
    return a.isAnchor() || b.isAnchor()
        ? 0
        : state.covariance(nodeAt[a.slot] + i, nodeAt[b.slot] + j);
  }

  private void confine(Member node) {
    if (!node.isAnchor()) {
      confine(nodeAt[node.slot], space.xMin(), space.xMax());
      confine(nodeAt[node.slot] + 1, space.yMin(), space.yMax());
      if (dims == 3) {
        confine(nodeAt[node.slot] + 2, space.zMin(), space.zMax());
      }
    }
  }

  /** Brings a coordinate back inside its limits, and keeps its variance within their width. */
  private void confine(int index, double low, double high) {
    double value = state.mean[index];
    double widest = (high - low) * (high - low) / 4;
    double variance = state.covariance(index, index);
    if (value < low || value > high || variance > widest) {
      state.beginRow();
      state.addTerm(index, 1);
      state.project();
      if (variance > widest) {
        state.update(((low + high) / 2 - value) / (variance + widest), 1 / (variance + widest));
      } else {
        state.update((Math.max(low, Math.min(high, value)) - value) / variance, 0);
      }
    }
  }

  /** Writes a tracked node's position, velocity and covariance at a time, and changes nothing. */
  void describe(Member node, long timeNanos, Fix into) {
    motionOf(node).step(Math.max(0, timeNanos - nodeNanos[node.slot]) * 1e-9, step);
    int at = nodeAt[node.slot];
    into.x = positionAhead(node, 0);
    into.y = positionAhead(node, 1);
    into.z = dims == 3 ? positionAhead(node, 2) : space.zMin();
    into.vx = velocityAhead(node, 0);
    into.vy = velocityAhead(node, 1);
    into.vz = dims == 3 ? velocityAhead(node, 2) : Double.NaN;
    into.covXx = covarianceAhead(at, at);
    into.covXy = covarianceAhead(at, at + 1);
    into.covYy = covarianceAhead(at + 1, at + 1);
    into.covZz = dims == 3 ? covarianceAhead(at + 2, at + 2) : Double.NaN;
  }

  private double positionAhead(Member node, int axis) {
    int p = nodeAt[node.slot] + axis;
    return state.mean[p]
        + step.advance * state.mean[p + dims]
        + step.inputToPosition * node.input[axis];
  }

  private double velocityAhead(Member node, int axis) {
    int v = nodeAt[node.slot] + dims + axis;
    return motionOf(node).hasVelocity()
        ? step.persist * state.mean[v] + step.inputToVelocity * node.input[axis]
        : Double.NaN;
  }

  private double covarianceAhead(int i, int j) {
    return state.covariance(i, j)
        + step.advance * (state.covariance(i + dims, j) + state.covariance(i, j + dims))
        + step.advance * step.advance * state.covariance(i + dims, j + dims)
        + (i == j ? step.positionVariance : 0);
  }
}
