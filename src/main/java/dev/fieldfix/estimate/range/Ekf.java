package dev.fieldfix.estimate.range;

import dev.fieldfix.estimate.motion.AxisStep;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * A Kalman filter for scalar measurements, over position, velocity and any further states.
 *
 * <p>This is the loop's hot spot, so it works on the matrices' backing arrays and keeps only the
 * covariance's lower triangle. A measurement is {@link #project}, then any {@link #addTerm}, then
 * {@link #correct} unless the caller's gate refuses it.
 */
final class Ekf {
  /** States 0 to 2 are the position, and these three the velocity. */
  static final int VELOCITY = 3;

  /** The index of the first further state. */
  static final int CORE = 6;

  private final DMatrixRMaj state;
  private final DMatrixRMaj covariance;

  /** P H', the covariance of each state with the measurement. */
  private final DMatrixRMaj cross;

  private final int stride;
  private int size = CORE;
  private double measurementVariance;

  Ekf(int capacity) {
    stride = capacity;
    state = new DMatrixRMaj(capacity, 1);
    covariance = new DMatrixRMaj(capacity, capacity);
    cross = new DMatrixRMaj(capacity, 1);
  }

  void setTo(Ekf other) {
    size = other.size;
    System.arraycopy(other.state.data, 0, state.data, 0, size);
    System.arraycopy(other.covariance.data, 0, covariance.data, 0, size * stride);
  }

  double mean(int i) {
    return state.data[i];
  }

  double covariance(int i, int j) {
    return covariance.data[at(i, j)];
  }

  void setCovariance(int i, int j, double value) {
    covariance.data[at(i, j)] = value;
  }

  /** Returns the covariance of a state with the measurement being built. */
  double cross(int i) {
    return cross.data[i];
  }

  /** Returns H P H' of the measurement being built. */
  double measurementVariance() {
    return measurementVariance;
  }

  /** Makes a state independent of the rest. The state just past the last one is appended. */
  void reset(int i, double mean, double variance) {
    size = Math.max(size, i + 1);
    double[] p = covariance.data;
    Arrays.fill(p, i * stride, i * stride + i, 0);
    for (int row = i + 1; row < size; row++) {
      p[row * stride + i] = 0;
    }
    p[i * stride + i] = variance;
    state.data[i] = mean;
  }

  /** Adds to a state's variance. */
  void diffuse(int i, double variance) {
    covariance.data[i * stride + i] += variance;
  }

  /** Steps a Gauss-Markov state: multiplies it by {@code keep}, and adds noise of a variance. */
  void decay(int i, double keep, double variance) {
    double[] p = covariance.data;
    int diagonal = i * stride + i;
    for (int at = i * stride; at < diagonal; at++) {
      p[at] *= keep;
    }
    for (int row = i + 1; row < size; row++) {
      p[row * stride + i] *= keep;
    }
    p[diagonal] = p[diagonal] * keep * keep + variance;
    state.data[i] *= keep;
  }

  /** Adds what a measured input along one axis does during a step, after {@link #predict}. */
  void drive(AxisStep step, int axis, double input) {
    state.data[axis] += step.inputToPosition * input;
    state.data[VELOCITY + axis] += step.inputToVelocity * input;
  }

  /** Moves position and velocity on, with the step's noise scaled for x and y, and for z. */
  void predict(AxisStep step, double horizontalScale, double verticalScale) {
    double a = step.advance;
    double b = step.persist;
    double[] p = covariance.data;
    predictAxis(step, 0, horizontalScale);
    predictAxis(step, 1, horizontalScale);
    predictAxis(step, 2, verticalScale);
    predictPair(a, b, 1, 0);
    predictPair(a, b, 2, 0);
    predictPair(a, b, 2, 1);
    for (int row = CORE; row < size; row++) {
      int at = row * stride;
      p[at] += a * p[at + 3];
      p[at + 1] += a * p[at + 4];
      p[at + 2] += a * p[at + 5];
      p[at + 3] *= b;
      p[at + 4] *= b;
      p[at + 5] *= b;
    }
  }

  private void predictAxis(AxisStep step, int i, double scale) {
    double[] x = state.data;
    double[] p = covariance.data;
    double a = step.advance;
    double b = step.persist;
    int vp = (VELOCITY + i) * stride + i;
    double before = p[vp];
    double vv = p[vp + VELOCITY];
    double after = before + a * vv;
    p[i * stride + i] += a * (before + after) + scale * step.positionVariance;
    p[vp] = b * after + scale * step.covariance;
    p[vp + VELOCITY] = b * b * vv + scale * step.velocityVariance;
    x[i] += a * x[VELOCITY + i];
    x[VELOCITY + i] *= b;
  }

  /** Steps the covariances between the axes i and j, with i above j. */
  private void predictPair(double a, double b, int i, int j) {
    double[] p = covariance.data;
    int viPj = (VELOCITY + i) * stride + j;
    int vjPi = (VELOCITY + j) * stride + i;
    double vv = p[viPj + VELOCITY];
    double moved = p[viPj] + a * vv;
    double other = p[vjPi];
    p[i * stride + j] += a * (moved + other);
    p[viPj] = b * moved;
    p[vjPi] = b * (other + a * vv);
    p[viPj + VELOCITY] = b * b * vv;
  }

  /** Starts a measurement whose gradient in position is (hx, hy, hz). */
  void project(double hx, double hy, double hz) {
    double[] p = covariance.data;
    double[] k = cross.data;
    int n = stride;
    double k0 = hx * p[0] + hy * p[n] + hz * p[2 * n];
    double k1 = hx * p[n] + hy * p[n + 1] + hz * p[2 * n + 1];
    double k2 = along(2, hx, hy, hz);
    k[0] = k0;
    k[1] = k1;
    k[2] = k2;
    k[3] = along(3, hx, hy, hz);
    k[4] = along(4, hx, hy, hz);
    k[5] = along(5, hx, hy, hz);
    for (int row = CORE; row < size; row++) {
      k[row] = along(row, hx, hy, hz);
    }
    measurementVariance = hx * k0 + hy * k1 + hz * k2;
  }

  private double along(int row, double hx, double hy, double hz) {
    double[] p = covariance.data;
    int at = row * stride;
    return hx * p[at] + hy * p[at + 1] + hz * p[at + 2];
  }

  /** Adds a state, times a gradient, to the measurement. */
  void addTerm(int i, double gradient) {
    double[] p = covariance.data;
    double[] k = cross.data;
    int start = i * stride;
    measurementVariance += gradient * (2 * k[i] + gradient * p[start + i]);
    for (int j = 0; j < i; j++) {
      k[j] += gradient * p[start + j];
    }
    for (int row = i; row < size; row++) {
      k[row] += gradient * p[row * stride + i];
    }
  }

  /** Fuses the measurement, given its innovation and that innovation's whole variance. */
  void correct(double innovation, double variance) {
    double inverse = 1 / variance;
    correctCore(innovation, inverse);
    double[] x = state.data;
    double[] p = covariance.data;
    double[] k = cross.data;
    for (int row = CORE; row < size; row++) {
      double gain = k[row] * inverse;
      int start = row * stride;
      x[row] += gain * innovation;
      for (int j = 0; j <= row; j++) {
        p[start + j] -= gain * k[j];
      }
    }
  }

  /** Unrolled, since loops this short cost more to enter than to run. */
  private void correctCore(double innovation, double inverse) {
    double[] x = state.data;
    double[] p = covariance.data;
    double[] k = cross.data;
    int n = stride;
    double k5 = k[5];
    double k0 = k[0];
    double k1 = k[1];
    double k2 = k[2];
    double k3 = k[3];
    double k4 = k[4];
    double step = innovation * inverse;
    x[5] += k5 * step;
    x[0] += k0 * step;
    x[1] += k1 * step;
    x[2] += k2 * step;
    x[3] += k3 * step;
    x[4] += k4 * step;
    double g0 = k0 * inverse;
    double g1 = k1 * inverse;
    double g2 = k2 * inverse;
    double g3 = k3 * inverse;
    double g4 = k4 * inverse;
    p[0] -= k0 * g0;
    p[n] -= k1 * g0;
    p[n + 1] -= k1 * g1;
    subtractThree(2 * n, k2, g0, g1, g2);
    subtractThree(3 * n, k3, g0, g1, g2);
    p[3 * n + 3] -= k3 * g3;
    subtractThree(4 * n, k4, g0, g1, g2);
    p[4 * n + 3] -= k4 * g3;
    p[4 * n + 4] -= k4 * g4;
    subtractThree(5 * n, k5, g0, g1, g2);
    subtractThree(5 * n + 3, k5, g3, g4, k5 * inverse);
  }

  private void subtractThree(int at, double times, double first, double second, double third) {
    double[] p = covariance.data;
    p[at] -= times * first;
    p[at + 1] -= times * second;
    p[at + 2] -= times * third;
  }

  private int at(int i, int j) {
    return i >= j ? i * stride + j : j * stride + i;
  }
}
