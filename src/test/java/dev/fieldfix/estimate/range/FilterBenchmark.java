package dev.fieldfix.estimate.range;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Predict plus one range, in 3D. The peers get their transition and noise matrices ready made; ours
 * works its step out each time, as it does in use.
 */
@State(Scope.Thread)
public class FilterBenchmark {
  private static final double NOISE = Hall.SIGMA * Hall.SIGMA;
  private static final int SELF = -1;

  private final double[][] ranges = Hall.ranges(false);
  private final MotionModel model = MotionModel.constantVelocity(0.3);
  private final AxisStep step = new AxisStep();
  private final Ekf ekf = new Ekf(Ekf.CORE);
  private final TextbookFilter plain = new TextbookFilter(Ekf.CORE);
  private final Range range = new Range();
  private final RealMatrix noise = MatrixUtils.createRealDiagonalMatrix(new double[] {NOISE});
  private ExtendedKalmanFilter<Reading> library;
  private RangeTracker tracker;
  private long count;
  private double[] anchor;

  private record Reading(
      double getTime, RealVector getValue, RealMatrix getCovariance, double[] anchor)
      implements Measurement {}

  private record Process(RealMatrix f, RealMatrix q) implements NonLinearProcess<Reading> {
    @Override
    public NonLinearEvolution getEvolution(double time, RealVector previous, Reading reading) {
      RealVector x = f.operate(previous);
      double distance = distance(x, reading);
      RealMatrix h = MatrixUtils.createRealMatrix(1, Ekf.CORE);
      for (int i = 0; i < 3; i++) {
        h.setEntry(0, i, (x.getEntry(i) - reading.anchor[i]) / distance);
      }
      return new NonLinearEvolution(reading.getTime, x, f, q, h);
    }

    @Override
    public RealVector getInnovation(Reading reading, NonLinearEvolution next, RealMatrix variance) {
      return reading.getValue.mapSubtract(distance(next.getCurrentState(), reading));
    }

    private static double distance(RealVector x, Reading reading) {
      double dx = x.getEntry(0) - reading.anchor[0];
      double dy = x.getEntry(1) - reading.anchor[1];
      double dz = x.getEntry(2) - reading.anchor[2];
      return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }
  }

  @Setup
  public void start() {
    for (int i = 0; i < Ekf.CORE; i++) {
      plain.x.set(i, i < 3 ? Hall.position(0)[i] : 0);
      ekf.reset(i, plain.x.get(i), 1);
    }
    model.step(Hall.STEP_SECONDS, step);
    plain.setMotion(step);
    library =
        new ExtendedKalmanFilter<>(
            new CholeskyDecomposer(1e-9, 1e-15),
            new Process(
                MatrixUtils.createRealMatrix(plain.f.get2DData()),
                MatrixUtils.createRealMatrix(plain.q.get2DData())),
            new ProcessEstimate(
                0,
                MatrixUtils.createRealVector(plain.x.data),
                MatrixUtils.createRealMatrix(plain.p.get2DData())));
    Site site = new Site(Hall.ANCHORS.length, true);
    for (double[] at : Hall.ANCHORS) {
      site.put(site.size() + 1, at[0], at[1], at[2]);
    }
    tracker = new RangeTracker(SELF, site, TrackerSettings.of(Space.VOLUME), Outputs.NONE);
  }

  private double nextRange() {
    int i = (int) (++count & 7);
    anchor = Hall.ANCHORS[i];
    return ranges[(int) (count & (Hall.STEPS - 1))][i];
  }

  @Benchmark
  public double gatedStep() {
    double metres = nextRange();
    model.step(Hall.STEP_SECONDS, step);
    ekf.predict(step, 1, 1);
    double dx = ekf.mean(0) - anchor[0];
    double dy = ekf.mean(1) - anchor[1];
    double dz = ekf.mean(2) - anchor[2];
    double distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
    double inverse = 1 / distance;
    ekf.project(dx * inverse, dy * inverse, dz * inverse);
    double innovation = metres - distance;
    double variance = ekf.measurementVariance() + NOISE;
    if (innovation * innovation < 25 * variance) {
      ekf.correct(innovation, variance);
    }
    return ekf.mean(0);
  }

  @Benchmark
  public double textbook() {
    double metres = nextRange();
    plain.predict();
    double dx = plain.x.get(0) - anchor[0];
    double dy = plain.x.get(1) - anchor[1];
    double dz = plain.x.get(2) - anchor[2];
    double distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
    plain.h.set(0, dx / distance);
    plain.h.set(1, dy / distance);
    plain.h.set(2, dz / distance);
    plain.update(metres - distance, NOISE);
    return plain.x.get(0);
  }

  @Benchmark
  public double hipparchus() {
    RealVector value = MatrixUtils.createRealVector(new double[] {nextRange()});
    return library
        .estimationStep(new Reading(count * Hall.STEP_SECONDS, value, noise, anchor))
        .getState()
        .getEntry(0);
  }

  /** Everything that a range causes: history, learning, and its share of audits and checkpoints. */
  @Benchmark
  public void defaultTracker() {
    double metres = nextRange();
    tracker.onRange(
        range.set(count * (long) (1e9 * Hall.STEP_SECONDS), SELF, (int) (count & 7) + 1, metres));
  }

  double trackedX() {
    Fix fix = new Fix();
    tracker.locate(range.timeNanos, fix);
    return fix.x;
  }
}
