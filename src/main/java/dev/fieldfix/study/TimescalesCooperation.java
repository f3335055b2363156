package dev.fieldfix.study;

import dev.fieldfix.estimate.detection.GaussianState;
import dev.fieldfix.report.XyChart;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;

/** Two agents that exchange beliefs about one pair of measurements, along one axis. */
final class TimescalesCooperation {
  private static final double PRIOR = 0.1;
  private static final double NOISE = 0.1;
  private static final double SECOND_MEAN = 5;
  private static final int ROUNDS = 20;

  /** The prior's error for each agent, and each measurement's noise. */
  private static final int SOURCES = 4;

  private static final String REUSED =
      "0.066667 0.047619 0.036005 0.028468 0.023304 0.019600 0.016840 0.014719 0.013045 0.011695"
          + " 0.010587 0.009662 0.008880 0.008210 0.007631 0.007126 0.006681 0.006288 0.005936"
          + " 0.005621";

  private record Belief(double mean, double variance) {
    /** Returns this times a measurement of the position. */
    Belief times(double measured, double noise) {
      GaussianState state = new GaussianState(2).set(mean, 0, 0, variance, 0);
      DMatrix3x3 curvature = new DMatrix3x3();
      curvature.a11 = 1 / noise;
      state.fuse(new DMatrix3((measured - mean) / noise, 0, 0), curvature);
      return new Belief(state.position.a1, state.pp.a11);
    }
  }

  private TimescalesCooperation() {}

  static void run(Findings findings) {
    List<Belief> reused = rounds(true, NOISE, new double[SOURCES]);
    List<Belief> fresh = rounds(false, NOISE, new double[SOURCES]);
    List<Belief> both = rounds(false, NOISE / 2, new double[SOURCES]);
    double[] actual = meanSquaredErrors();
    Belief prior = new Belief(0, PRIOR);
    double exact = prior.times(0, NOISE / 2 + PRIOR).variance();
    findings.exact("exact variance both measurements", exact, "0.060000");
    findings.exact(
        "exact variance one measurement", prior.times(0, NOISE + PRIOR).variance(), "0.066667");
    String[] claimed = REUSED.split(" ", -1);
    XyChart chart =
        new XyChart("Figure 4: an agent's variance by round", "round", "variance (m²)").logY();
    for (int i = 0; i < ROUNDS; i++) {
      findings.exact("claimed variance round " + (i + 1), reused.get(i).variance(), claimed[i]);
      chart.lineTo("claimed, as published", i + 1, reused.get(i).variance());
      chart.lineTo("its true squared error", i + 1, actual[i]);
      chart.lineTo("claimed, from the prior", i + 1, fresh.get(i).variance());
      chart.dashedTo("exact", i + 1, exact);
    }
    findings.figure(page -> page.chart(chart));
    findings.exact("true squared error round 1", actual[0], "0.066667");
    findings.exact("true squared error round 2", actual[1], "0.079365");
    findings.exact("true squared error round 5", actual[4], "0.140452");
    findings.exact("true squared error round 10", actual[9], "0.242199");
    findings.exact("true squared error round 20", actual[19], "0.401000");
    findings.exact("true over claimed round 20", actual[19] / reused.get(19).variance(), "71");
    findings.exact("SPAWN variance round 1", fresh.get(0).variance(), "0.066667");
    findings.exact("SPAWN variance round 2", fresh.get(1).variance(), "0.062500");
    findings.exact("SPAWN variance round 3", fresh.get(2).variance(), "0.061905");
    findings.exact("SPAWN variance round 20", fresh.get(19).variance(), "0.061803");
    findings.exact("SPAWN both measurements round 1", both.get(0).variance(), "0.060000");
    findings.exact("SPAWN both measurements round 2", both.get(1).variance(), "0.052381");
    findings.exact("SPAWN both measurements round 20", both.get(19).variance(), "0.050000");
  }

  /** The rounds are linear, so each source of error at one standard deviation adds its square. */
  private static double[] meanSquaredErrors() {
    double[] sums = new double[ROUNDS];
    for (int source = 0; source < SOURCES; source++) {
      double[] errors = new double[SOURCES];
      errors[source] = Math.sqrt(source < 2 ? PRIOR : NOISE);
      List<Belief> beliefs = rounds(true, NOISE, errors);
      for (int i = 0; i < ROUNDS; i++) {
        sums[i] += Math.pow(beliefs.get(i).mean() - errors[0], 2);
      }
    }
    return sums;
  }

  /**
   * Returns the first agent's belief after each round, by (32) with its sign corrected.
   *
   * @param reuse whether a round starts from the last belief, as published, or from the prior
   */
  private static List<Belief> rounds(boolean reuse, double noise, double[] errors) {
    double apart = errors[0] - (SECOND_MEAN + errors[1]);
    Belief firstPrior = new Belief(0, PRIOR);
    Belief secondPrior = new Belief(SECOND_MEAN, PRIOR);
    Belief first = firstPrior;
    Belief second = secondPrior;
    List<Belief> beliefs = new ArrayList<>();
    for (int i = 0; i < ROUNDS; i++) {
      Belief sent = first;
      first =
          (reuse ? first : firstPrior)
              .times(apart + errors[2] + second.mean(), noise + second.variance());
      second =
          (reuse ? second : secondPrior)
              .times(errors[3] - apart + sent.mean(), noise + sent.variance());
      beliefs.add(first);
    }
    return beliefs;
  }
}
