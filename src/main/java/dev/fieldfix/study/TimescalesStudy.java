package dev.fieldfix.study;

import dev.fieldfix.bounds.Batching;
import dev.fieldfix.bounds.InformationRecursion;
import dev.fieldfix.estimate.detection.GaussianState;
import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.XyChart;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What it costs to take measurements as simultaneous: a false bound, and a lag. */
final class TimescalesStudy implements Study {
  private static final double INTERVAL = 0.1;
  private static final double MOBILITY = 0.1;
  private static final double VARIANCE = 0.1;
  private static final double START_VARIANCE = 100;
  private static final int STEPS = 200;
  private static final int REFERENCE_RUNS = 10_000;
  private static final int RUNS = 4000;
  private static final int FIGURE_RUNS = 300;
  private static final double PAPER_SPEED = 0.63;
  private static final List<Integer> BATCHES = List.of(1, 10, 20);

  @Override
  public String title() {
    return "Fröhle and Wymeersch: the separation of timescales";
  }

  @Override
  public void run(Trials trials, Findings findings) {
    steady(findings, 1, "37.0156", "0.232446", "0.270156", "1.15617", "2.00000");
    steady(findings, 10, "109.161", "0.135357", "0.916080", "1.84515", "8.77997");
    steady(findings, 20, "204.881", "0.098802", "0.976177", "1.95346", "27.9368");
    findings.within("threshold K=1", batching(1).speedLimit(), Double.POSITIVE_INFINITY, 0);
    findings.exact("threshold K=10", batching(10).speedLimit(), "0.734211").paper(0.6);
    findings.exact("threshold K=20", batching(20).speedLimit(), "0.238230").paper(0.3);
    findings.exact("threshold of settled bias K=10", batching(10).settledSpeedLimit(), "0.672596");
    findings.exact("threshold of settled bias K=20", batching(20).settledSpeedLimit(), "0.232555");
    String straight = "exact threshold straight K=";
    findings.exact(straight + 10, batching(10).exactSpeedLimit(false), "0.607382").paper(0.63);
    findings.exact(straight + 20, batching(20).exactSpeedLimit(false), "0.208608").paper(0.23);
    String diffusing = "exact threshold diffusing K=";
    findings.exact(diffusing + 10, batching(10).exactSpeedLimit(true), "0.234931").paper(0.63);
    findings.within(diffusing + 20, batching(20).exactSpeedLimit(true), 0, 0).paper(0.23);

    simulated(trials, findings, PAPER_SPEED, false, 1.17, 0.01, 10.58, 0.06, 75.4, 0.2);
    simulated(trials, findings, 0, true, 1.99, 0.02, 8.78, 0.09, 27.9, 0.3);
    simulated(trials, findings, PAPER_SPEED, true, 2.01, 0.02, 17.68, 0.15, 101.6, 0.7);
    findings.figure(page -> draw(page, trials));
    TimescalesCooperation.run(findings);
  }

  private static Batching batching(int batch) {
    return new Batching(INTERVAL, MOBILITY, VARIANCE, batch);
  }

  private static void steady(Findings findings, int batch, String... expected) {
    Batching closed = batching(batch);
    InformationRecursion recursion =
        InformationRecursion.linear(
            isotropic(1), isotropic(MOBILITY * batch * INTERVAL), isotropic(batch / VARIANCE));
    DMatrixRMaj information = isotropic(1 / START_VARIANCE);
    for (int k = 0; k < STEPS; k++) {
      information = recursion.next(information);
    }
    String label = " K=" + batch;
    findings.exact("information" + label, closed.information(), expected[0]);
    findings.exact("information by recursion" + label, information.get(0, 0), expected[0]);
    findings.exact("PEB" + label, closed.errorBound(), expected[1]);
    findings.exact(
        "PEB by recursion" + label, InformationRecursion.errorBound(information), expected[1]);
    findings.exact("gain" + label, closed.gain(), expected[2]);
    findings.exact("mean NEES at rest straight" + label, closed.meanNees(0, false), expected[3]);
    findings.exact("mean NEES at rest diffusing" + label, closed.meanNees(0, true), expected[4]);
  }

  private static DMatrixRMaj isotropic(double value) {
    return CommonOps_DDRM.diag(value, value);
  }

  /** Takes a mean and its standard error for each batch size. */
  private static void simulated(
      Trials trials, Findings findings, double speed, boolean diffusing, double... expected) {
    int runs = trials.runs(RUNS);
    for (int i = 0; i < BATCHES.size(); i++) {
      int batch = BATCHES.get(i);
      findings.sampled(
          label(batch, speed, diffusing),
          meanNees(trials, runs, batch, speed, diffusing),
          runs,
          expected[2 * i],
          expected[2 * i + 1],
          REFERENCE_RUNS);
    }
  }

  private static String label(int batch, double speed, boolean diffusing) {
    return "simulated NEES "
        + (diffusing ? "diffusing" : "straight")
        + " v="
        + speed
        + " K="
        + batch;
  }

  private static double meanNees(
      Trials trials, int runs, int batch, double speed, boolean diffusing) {
    List<double[]> results =
        trials.repeat(
            label(batch, speed, diffusing),
            runs,
            random -> new double[] {nees(batch, speed, diffusing, random)});
    return Trials.mean(Trials.column(results, 0));
  }

  /** Returns the normalised squared error after the last update of a filter that batches. */
  private static double nees(int batch, double speed, boolean diffusing, RandomGenerator random) {
    AxisStep step = new AxisStep();
    MotionModel.velocitySensor(MOBILITY).step(batch * INTERVAL, step);
    GaussianState state = new GaussianState(2).set(0, 0, 0, START_VARIANCE, 0);
    DMatrix3 velocity = new DMatrix3(speed, 0, 0);
    DMatrix3 score = new DMatrix3();
    DMatrix3x3 curvature = new DMatrix3x3(batch / VARIANCE, 0, 0, 0, batch / VARIANCE, 0, 0, 0, 0);
    double wander = diffusing ? Math.sqrt(MOBILITY * INTERVAL) : 0;
    double noise = Math.sqrt(VARIANCE);
    double x = Math.sqrt(START_VARIANCE) * random.nextGaussian();
    double y = Math.sqrt(START_VARIANCE) * random.nextGaussian();
    for (int update = 0; update < STEPS / batch; update++) {
      state.predict(step, velocity);
      score.zero();
      for (int k = 0; k < batch; k++) {
        x += speed * INTERVAL + wander * random.nextGaussian();
        y += wander * random.nextGaussian();
        score.a1 += (x + noise * random.nextGaussian() - state.position.a1) / VARIANCE;
        score.a2 += (y + noise * random.nextGaussian() - state.position.a2) / VARIANCE;
      }
      state.fuse(score, curvature);
    }
    return (Math.pow(x - state.position.a1, 2) + Math.pow(y - state.position.a2, 2)) / state.pp.a11;
  }

  private static void draw(Page page, Trials trials) {
    XyChart bound =
        new XyChart("Figure 1: the claimed position error bound", "alpha", "PEB (m)").logX();
    XyChart bias =
        new XyChart("Figure 2: the bias of one update", "speed (m/s)", "normalised squared bias");
    for (int batch : BATCHES) {
      for (int i = 0; i <= 50; i++) {
        double alpha = Math.pow(10, i / 10.0 - 2);
        Batching varied = new Batching(INTERVAL, VARIANCE / (alpha * INTERVAL), VARIANCE, batch);
        bound.lineTo("K = " + batch, alpha, varied.errorBound());
        bias.lineTo("K = " + batch, i / 50.0, batching(batch).updateBias(i / 50.0));
      }
    }
    page.chart(bound).chart(withLimit(bias));
    for (boolean diffusing : List.of(false, true)) {
      String path = diffusing ? "diffusing, as the paper states" : "on a straight line";
      XyChart chart =
          new XyChart(
                  "Figure 3: integrity " + path + ", exact and simulated",
                  "speed (m/s)",
                  "mean NEES")
              .logY();
      for (int batch : BATCHES) {
        for (int i = 0; i <= 50; i++) {
          double speed = i / 50.0;
          chart.lineTo("K = " + batch, speed, batching(batch).meanNees(speed, diffusing));
          if (i % 5 == 0) {
            chart.dot(
                "K = " + batch,
                speed,
                meanNees(trials, trials.runs(FIGURE_RUNS), batch, speed, diffusing));
          }
        }
      }
      page.chart(withLimit(chart));
    }
  }

  private static XyChart withLimit(XyChart chart) {
    return chart
        .dashedTo("limit", 0, Batching.INTEGRITY_LIMIT)
        .dashedTo("limit", 1, Batching.INTEGRITY_LIMIT);
  }
}
