package dev.fieldfix.study;

import dev.fieldfix.bounds.Deployment;
import dev.fieldfix.bounds.NetworkBounds;
import dev.fieldfix.bounds.NetworkBounds.Average;
import dev.fieldfix.bounds.NetworkBounds.Bound;
import dev.fieldfix.estimate.cooperative.RaisedCosine;
import java.util.List;
import java.util.stream.IntStream;

/** The bounds of Fontanella, Nicoli and Vandendorpe, against their reference values. */
final class BeliefBounds {
  private static final int LAYOUTS = 10_000;
  private static final int PLANAR_LAYOUTS = 1000;
  private static final int REFERENCE_LAYOUTS = 200_000;
  private static final double[] SIGMAS = {0.2, 1.0, 1.8};

  /** The CRB, BCRB and MCRB for each σ. */
  private static final String[][] SHORT = {
    {"0.152753", "0.135279", "0.136312"},
    {"0.763763", "0.587647", "0.681558"},
    {"1.37477", "0.875720", "1.22680"}
  };

  private static final String[][] LONG = {
    {"0.111334", "0.131613", "0.133212"},
    {"0.556671", "0.544971", "0.666058"},
    {"1.00201", "0.803066", "1.19890"}
  };

  private BeliefBounds() {}

  /** Notes the rows, and returns the long line's ACRB for σ = 1 m. */
  static Bound run(Trials trials, Findings findings) {
    findings.exact("prior information", RaisedCosine.information(5), "0.394784");
    findings.exact("prior deviation", Math.sqrt(RaisedCosine.variance(5)), "1.80756");
    var bounds = new NetworkBounds(BeliefLine.SHORT);
    List<double[]> regular = BeliefLine.SHORT.planned();
    List<String> perNode = List.of("0.1291", "0.1633", "0.1732", "0.1633", "0.1291");
    for (int k = 0; k < perNode.size(); k++) {
      findings.exact(
          "short, sigma 0.2: CRB of node " + (k + 1),
          bounds.crb(regular, 0.2).metres(k),
          perNode.get(k));
    }
    // The paper's footnote derives its noise level from a signal bandwidth, as 0.213381 m.
    findings
        .exact("short, sigma 0.213: CRB", bounds.crb(regular, 0.213381).metres(), "0.162972")
        .paper(0.16);
    findings.exact(
        "short, sigma 0.2, one direction: CRB",
        bounds.crb(regular, 0.2 * Math.sqrt(2)).metres(),
        "0.216025");
    findings.exact(
        "short, variance 0.2: CRB", bounds.crb(regular, Math.sqrt(0.2)).metres(), "0.341565");
    Deployment chain = Deployment.line(55, 10, 9.999);
    findings.exact(
        "long, reach under 10, sigma 0.2: CRB",
        new NetworkBounds(chain).crb(chain.planned(), 0.2).metres(),
        "0.200000");
    plane(trials, findings);
    table(
        "short",
        BeliefLine.SHORT,
        SHORT,
        new Reference(0.814863, 0.000327, 0.066525),
        trials,
        findings);
    return table(
        "long",
        BeliefLine.LONG,
        LONG,
        new Reference(0.796836, 0.000289, 0.00976),
        trials,
        findings);
  }

  /** The paper has no planar values, so these are held to a closed form and to their order. */
  private static void plane(Trials trials, Findings findings) {
    List<double[]> corners =
        List.of(
            new double[] {0, 0}, new double[] {20, 0}, new double[] {20, 20}, new double[] {0, 20});
    // By symmetry, four anchors give a node in their middle the mean information 4/σ² on each axis.
    var single = new NetworkBounds(new Deployment(corners, List.of(new double[] {10, 10}), 5, 30));
    findings.exact("plane, one node, sigma 1.0: BCRB", single.bcrb(1).metres(), "0.67460");
    findings.exact("plane, one node, sigma 1.0: MCRB", single.mcrb(1).metres(), "0.70711");
    List<double[]> grid =
        IntStream.range(0, 9)
            .mapToObj(i -> new double[] {5 + 5 * (i % 3), 5 + 5 * (i / 3)})
            .toList();
    var bounds = new NetworkBounds(new Deployment(corners, grid, 2.5, 15));
    int layouts = Math.max(PLANAR_LAYOUTS, trials.runs(PLANAR_LAYOUTS));
    double acrb = bounds.acrb(1, layouts, trials.random("plane layouts", 0)).bound().metres();
    double mcrb = bounds.mcrb(1).metres();
    double bcrb = bounds.bcrb(1).metres();
    String row = "plane, nine nodes, sigma 1.0: ";
    findings.shown(row + "CRB", bounds.crb(grid, 1).metres(), Double.NaN);
    findings.between(row + "BCRB", bcrb, Double.NaN, 0, mcrb);
    findings.between(row + "MCRB", mcrb, Double.NaN, bcrb, acrb);
    findings.between(row + "ACRB", acrb, Double.NaN, mcrb, Double.MAX_VALUE);
  }

  /** The ACRB over σ, its standard error, and the share of singular layouts. */
  private record Reference(double acrb, double error, double singular) {}

  private static Bound table(
      String name,
      Deployment line,
      String[][] exact,
      Reference reference,
      Trials trials,
      Findings findings) {
    var bounds = new NetworkBounds(line);
    int layouts = Math.max(LAYOUTS, trials.runs(LAYOUTS));
    Average average = bounds.acrb(1, layouts, trials.random(name + " layouts", 0));
    for (int i = 0; i < SIGMAS.length; i++) {
      double sigma = SIGMAS[i];
      String row = name + ", sigma " + sigma + ": ";
      findings.exact(row + "CRB", bounds.crb(line.planned(), sigma).metres(), exact[i][0]);
      findings.exact(row + "BCRB", bounds.bcrb(sigma).metres(), exact[i][1]);
      findings.exact(row + "MCRB", bounds.mcrb(sigma).metres(), exact[i][2]);
      findings.sampled(
          row + "ACRB",
          sigma * average.bound().metres(),
          layouts,
          sigma * reference.acrb,
          sigma * reference.error,
          REFERENCE_LAYOUTS);
    }
    double error = Math.sqrt(reference.singular * (1 - reference.singular) / REFERENCE_LAYOUTS);
    findings.sampled(
        name + ": singular layouts",
        average.singularShare(),
        layouts,
        reference.singular,
        error,
        REFERENCE_LAYOUTS);
    return average.bound();
  }
}
