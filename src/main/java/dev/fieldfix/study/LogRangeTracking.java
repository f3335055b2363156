package dev.fieldfix.study;

import static dev.fieldfix.study.LogRangeField.FIRST;
import static dev.fieldfix.study.LogRangeField.SOURCE;

import dev.fieldfix.bounds.LogRangeBound;
import dev.fieldfix.bounds.LogRangeBound.Known;
import dev.fieldfix.bounds.SourceTrackingBound;
import dev.fieldfix.estimate.energy.logrange.Objective;
import dev.fieldfix.estimate.energy.logrange.Point;
import dev.fieldfix.estimate.energy.logrange.Readings;
import dev.fieldfix.estimate.energy.logrange.SourceFilter;
import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.report.XyChart;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The tracking bounds, and the four filters on a random walk. */
final class LogRangeTracking {
  private static final double PERIOD_SECONDS = 0.5;
  private static final double STEP_VARIANCE = 0.25;
  private static final double START_VARIANCE = 4;
  private static final double BOUND_ERROR = 0.003;
  private static final int STEPS = 60;
  private static final int SETTLING_STEPS = 20;
  private static final int REFERENCE_RUNS = 400;
  private static final List<String> FILTERS = List.of("LMS", "RLS", "EKF", "PF");

  /** One run: the information along the walk, and each filter's error at each step. */
  private static final class Walk {
    final LogRangeBound[] information = new LogRangeBound[STEPS];
    final double[][] errors = new double[FILTERS.size()][STEPS];
  }

  private LogRangeTracking() {}

  static void run(Trials trials, Findings findings) {
    bounds(findings);
    int runs = trials.runs(100);
    List<Walk> walks = trials.repeat("filters", runs, LogRangeTracking::walk);

    XyChart chart = new XyChart("The four filters on a random walk", "step", "RMSE (m)");
    double[] references = {1.317, 1.312, 1.300, 1.313};
    for (int f = 0; f < FILTERS.size(); f++) {
      int filter = f;
      double[] rmse =
          IntStream.range(0, STEPS)
              .mapToDouble(
                  k ->
                      Trials.rms(
                          walks.stream().mapToDouble(walk -> walk.errors[filter][k]).toArray()))
              .toArray();
      double settled = Trials.rms(Arrays.copyOfRange(rmse, SETTLING_STEPS, STEPS));
      String name = FILTERS.get(f);
      if (name.equals("PF")) {
        findings.particle("RMSE " + name, settled, runs, references[f], 0.012, REFERENCE_RUNS);
      } else {
        findings.sampled("RMSE " + name, settled, runs, references[f], 0.012, REFERENCE_RUNS);
      }
      for (int k = 0; k < STEPS; k++) {
        chart.lineTo(name, k + 1, rmse[k]);
      }
    }
    double[] bound = boundAlong(walks);
    for (int k = 0; k < STEPS; k++) {
      chart.dashedTo("bound", k + 1, bound[k]);
    }
    // The information is averaged over the simulated walks, so this bound is a Monte Carlo value.
    findings.sampled(
        "bound on the filters",
        Trials.rms(Arrays.copyOfRange(bound, SETTLING_STEPS, STEPS)),
        runs,
        1.3145,
        BOUND_ERROR,
        REFERENCE_RUNS);
    findings.figure(page -> page.heading("Tracking").chart(chart));
  }

  private static double[] boundAlong(List<Walk> walks) {
    double[] bound = new double[STEPS];
    DMatrixRMaj identity = CommonOps_DDRM.identity(2);
    DMatrixRMaj covariance = scaled(START_VARIANCE, identity);
    for (int k = 0; k < STEPS; k++) {
      LogRangeBound sum = LogRangeBound.NONE;
      for (Walk walk : walks) {
        sum = sum.plus(walk.information[k]);
      }
      LogRangeBound mean =
          new LogRangeBound(
              sum.xx() / walks.size(), sum.xy() / walks.size(), sum.yy() / walks.size());
      covariance =
          SourceTrackingBound.next(covariance, identity, scaled(STEP_VARIANCE, identity), mean);
      bound[k] = SourceTrackingBound.rmse(covariance);
    }
    return bound;
  }

  private static void bounds(Findings findings) {
    LogRangeBound j = LogRangeField.bound(FIRST, SOURCE, Known.NOTHING);
    findings.exact("information xx", j.xx(), "0.219531");
    findings.exact("information xy", j.xy(), "0.065749");
    findings.exact("information yy", j.yy(), "0.248585");
    findings.exact("information trace", j.trace(), "0.468116");
    findings.exact("smallest eigenvalue", j.smallestEigenvalue(), "0.166724");
    double t = PERIOD_SECONDS;
    DMatrixRMaj q = new DMatrixRMaj(2, 2, true, 1, 0.3, 0.3, 2);
    DMatrixRMaj steady = SourceTrackingBound.steadyState(scaled(t, q), j);
    findings.exact("steady covariance xx", steady.get(0, 0), "1.29884");
    findings.exact("steady covariance xy", steady.get(0, 1), "-0.12213");
    findings.exact("steady covariance yy", steady.get(1, 1), "1.58509");
    findings.exact("steady bound TQ", SourceTrackingBound.rmse(steady), "1.69821");
    findings.exact(
        "steady bound TQ by iteration",
        SourceTrackingBound.rmse(
            SourceTrackingBound.settled(CommonOps_DDRM.identity(2), scaled(t, q), j)),
        "1.69821");
    findings.exact(
        "steady bound TTQ",
        SourceTrackingBound.rmse(SourceTrackingBound.steadyState(scaled(t * t, q), j)),
        "1.47125");
    DMatrixRMaj transition =
        CommonOps_DDRM.kron(
            new DMatrixRMaj(2, 2, true, 1, t, 0, 1), CommonOps_DDRM.identity(2), null);
    DMatrixRMaj force =
        CommonOps_DDRM.kron(
            new DMatrixRMaj(2, 2, true, t * t * t * t / 4, t * t * t / 2, t * t * t / 2, t * t),
            q,
            null);
    findings.exact(
        "steady bound random force",
        SourceTrackingBound.rmse(SourceTrackingBound.settled(transition, force, j)),
        "1.92533");
    findings.exact(
        "steady bound unit Q",
        SourceTrackingBound.rmse(
            SourceTrackingBound.steadyState(scaled(t, CommonOps_DDRM.identity(2)), j)),
        "1.60055");
    findings.exact(
        "steady bound unit Q from smallest eigenvalue",
        SourceTrackingBound.isotropicRmse(t, j.smallestEigenvalue()),
        "1.73188");
  }

  private static Walk walk(RandomGenerator random) {
    AxisStep step = new AxisStep();
    MotionModel.randomWalk(STEP_VARIANCE).step(1, step);
    var start = new SourceFilter.Start(scatter(SOURCE, START_VARIANCE, random), START_VARIANCE, 0);
    List<SourceFilter> filters =
        List.of(
            SourceFilter.lms(start, 0.8),
            SourceFilter.rls(start, 0.8),
            SourceFilter.ekf(start),
            SourceFilter.particles(start, 500, random));
    Walk walk = new Walk();
    Point source = SOURCE;
    for (int k = 0; k < STEPS; k++) {
      source = scatter(source, STEP_VARIANCE, random);
      walk.information[k] = LogRangeField.bound(FIRST, source, Known.BOTH);
      Objective objective =
          LogRangeField.nls(
              new Readings(
                  FIRST, LogRangeField.SENSORS, LogRangeField.levels(FIRST, source, random)));
      for (int f = 0; f < filters.size(); f++) {
        filters.get(f).predict(step, 0, 0);
        filters.get(f).correct(objective);
        walk.errors[f][k] = filters.get(f).position().distance(source);
      }
    }
    return walk;
  }

  private static Point scatter(Point from, double variance, RandomGenerator random) {
    return from.plus(
        Math.sqrt(variance) * random.nextGaussian(), Math.sqrt(variance) * random.nextGaussian());
  }

  private static DMatrixRMaj scaled(double factor, DMatrixRMaj matrix) {
    DMatrixRMaj result = matrix.copy();
    CommonOps_DDRM.scale(factor, result);
    return result;
  }
}
