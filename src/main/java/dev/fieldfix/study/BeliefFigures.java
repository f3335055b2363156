package dev.fieldfix.study;

import static dev.fieldfix.study.BeliefLine.LONG;
import static dev.fieldfix.study.BeliefLine.NARROW;
import static dev.fieldfix.study.BeliefLine.SHORT;
import static dev.fieldfix.study.BeliefPropagationStudy.COARSE;

import dev.fieldfix.bounds.NetworkBounds;
import dev.fieldfix.bounds.NetworkBounds.Bound;
import dev.fieldfix.estimate.cooperative.RaisedCosine;
import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.estimate.cooperative.propagation.Method;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.XyChart;
import dev.fieldfix.study.BeliefPropagationStudy.Rival;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The equivalents of Fontanella, Nicoli and Vandendorpe's figures 3, 4 and 5. */
final class BeliefFigures {
  private static final double STEP_METRES = 0.1;
  private static final double KERNEL_METRES = 0.15;

  private final Trials trials;
  private final Bound unitAcrb;
  private final NetworkBounds bounds = new NetworkBounds(LONG);

  BeliefFigures(Trials trials, Bound unitAcrb) {
    this.trials = trials;
    this.unitAcrb = unitAcrb;
  }

  void draw(Page page) {
    beliefs(page.heading("Beliefs round by round (figure 3)"));
    page.heading("PF-BP against the bounds on the long line (figure 4)")
        .chart(byNoise())
        .chart(byNode());
    byParticles(page.heading("Three kinds of belief propagation (figure 5)"));
  }

  private void beliefs(Page page) {
    SplittableRandom random = trials.random("beliefs", 0);
    var run = new BeliefLine(SHORT, true, BeliefPropagationStudy.FINE, random);
    var priors = new XyChart("The priors", "position (m)", "density (1/m)");
    for (int node = 0; node < run.truth.size(); node++) {
      for (double x : positions()) {
        priors.lineTo(
            "node " + (node + 1),
            x,
            RaisedCosine.density(x - SHORT.planned().get(node)[0], SHORT.halfWidthMetres()));
      }
    }
    Map<Integer, XyChart> charts = new TreeMap<>();
    List.of(1, 2, 3, 5)
        .forEach(
            r -> charts.put(r, new XyChart("After round " + r, "position (m)", "density (1/m)")));
    Method.PF_BP.solve(
        run.merged(),
        NARROW,
        random,
        (round, node, estimate, axes) -> {
          XyChart chart = charts.get(round);
          if (chart != null) {
            for (double x : positions()) {
              double mean =
                  Trials.mean(
                      Arrays.stream(axes[0])
                          .map(a -> Window.GAUSSIAN.at(a - x, KERNEL_METRES))
                          .toArray());
              chart.lineTo(
                  "node " + (node + 1), x, mean / (KERNEL_METRES * Math.sqrt(2 * Math.PI)));
            }
            chart.dot("truth", run.truth.get(node)[0], 0).dot("estimate", estimate[0], 0.1);
          }
        });
    page.chart(priors);
    charts.values().forEach(page::chart);
  }

  private static double[] positions() {
    return IntStream.rangeClosed(0, (int) Math.round(SHORT.anchors().get(1)[0] / STEP_METRES))
        .mapToDouble(i -> i * STEP_METRES)
        .toArray();
  }

  private XyChart byNoise() {
    var chart =
        new XyChart("Error against ranging accuracy", "reach / sigma", "RMSE (m)").logX().logY();
    for (double sigma : new double[] {3, COARSE, 1, 0.5, 0.2}) {
      double x = LONG.reachMetres() / sigma;
      List<double[]> errors = errors(sigma, true, 16);
      chart.lineTo("PF-BP", x, Trials.rms(errors.stream().mapToDouble(Trials::rms).toArray()));
      chart.dashedTo("BCRB", x, bounds.bcrb(sigma).metres());
      chart.dashedTo("MCRB", x, bounds.mcrb(sigma).metres());
      chart.dashedTo("ACRB", x, unitAcrb.scaled(sigma).metres());
    }
    return chart;
  }

  private XyChart byNode() {
    var chart = new XyChart("Error along the line, sigma 1.8 m", "node", "RMSE (m)");
    List<double[]> informed = errors(COARSE, true, 40);
    List<double[]> uninformed = errors(COARSE, false, 20);
    Bound bcrb = bounds.bcrb(COARSE);
    for (int k = 0; k < LONG.planned().size(); k++) {
      chart.lineTo("PF-BP", k + 1, Trials.rms(Trials.column(informed, k)));
      chart.lineTo("PF-BP, uniform prior", k + 1, Trials.rms(Trials.column(uninformed, k)));
      chart.dashedTo("BCRB", k + 1, bcrb.metres(k));
      chart.dashedTo("ACRB", k + 1, unitAcrb.scaled(COARSE).metres(k));
    }
    return chart;
  }

  /** Without a prior, word from the anchors takes ten rounds to cross the line. */
  private List<double[]> errors(double sigma, boolean informed, int usualRuns) {
    return trials.repeat(
        "figure 4",
        trials.runs(usualRuns),
        random -> {
          var run = new BeliefLine(LONG, false, sigma, random);
          return run.errors(
              informed
                  ? Method.PF_BP.solve(run.merged(), NARROW, random).points()
                  : Method.PF_BP.solve(run.uninformed(), BeliefLine.narrow(10), random).points());
        });
  }

  private void byParticles(Page page) {
    var accuracy = new XyChart("Error after five rounds, random layouts", "particles", "RMSE (m)");
    var settling =
        new XyChart(
            "Runs in which no estimate moved sigma / 2 in the fifth round",
            "particles",
            "share of runs");
    for (Rival rival : BeliefPropagationStudy.RIVALS) {
      for (int particles :
          rival.method() == Method.MAP ? List.<Integer>of() : List.of(10, 20, 40, 70, 100)) {
        List<double[]> runs =
            trials.repeat(
                "figure 5",
                trials.runs(40),
                random -> {
                  double[][] e =
                      new BeliefLine(SHORT, false, COARSE, random)
                          .errorsByRound(rival.method(), rival.settings(particles), random);
                  boolean settled =
                      IntStream.range(0, e[4].length)
                          .allMatch(k -> Math.abs(e[4][k] - e[3][k]) < COARSE / 2);
                  return new double[] {Trials.rms(e[4]), settled ? 1 : 0};
                });
        accuracy.lineTo(rival.name(), particles, Trials.rms(Trials.column(runs, 0)));
        settling.lineTo(rival.name(), particles, Trials.mean(Trials.column(runs, 1)));
      }
    }
    page.chart(accuracy).chart(settling);
  }
}
