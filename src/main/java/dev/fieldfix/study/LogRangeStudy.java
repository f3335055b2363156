package dev.fieldfix.study;

import static dev.fieldfix.study.LogRangeField.EXAMPLE;
import static dev.fieldfix.study.LogRangeField.FIRST;
import static dev.fieldfix.study.LogRangeField.GRID;
import static dev.fieldfix.study.LogRangeField.SECOND;
import static dev.fieldfix.study.LogRangeField.SOURCE;
import static dev.fieldfix.study.LogRangeField.blind;
import static dev.fieldfix.study.LogRangeField.bound;
import static dev.fieldfix.study.LogRangeField.label;
import static dev.fieldfix.study.LogRangeField.levels;
import static dev.fieldfix.study.LogRangeField.nls;

import dev.fieldfix.bounds.LogRangeBound;
import dev.fieldfix.bounds.LogRangeBound.Known;
import dev.fieldfix.estimate.Median;
import dev.fieldfix.estimate.energy.logrange.Criterion;
import dev.fieldfix.estimate.energy.logrange.Objective;
import dev.fieldfix.estimate.energy.logrange.PathFit;
import dev.fieldfix.estimate.energy.logrange.Point;
import dev.fieldfix.estimate.energy.logrange.Readings;
import dev.fieldfix.estimate.energy.logrange.Search;
import dev.fieldfix.estimate.energy.logrange.SensorType;
import java.util.List;
import java.util.random.RandomGenerator;

/** Static bounds, the worked example, and the estimators against the bounds. */
final class LogRangeStudy implements Study {
  private static final int REFERENCE_RUNS = 4000;
  private static final int RUNS = 1200;
  private static final List<String> ESTIMATORS =
      List.of(
          "NLS one type",
          "NLS sigma 0.03",
          "two types known variances",
          "two types unknown variances",
          "two types unweighted");

  /** An RMSE with its standard error or, where rare large errors dominate it, with the median. */
  private record Expected(double rmse, double error, double median) {}

  @Override
  public String title() {
    return "Gustafsson and Gunnarsson: localization from log range observations";
  }

  @Override
  public void run(Trials trials, Findings findings) {
    bounds(findings, new Point(50, 50), "2.76432", "2.88957", "2.79200");
    bounds(findings, SOURCE, "2.85387", "3.05219", "2.94914");
    bounds(findings, new Point(75, 75), "2.35682", "2.66867", "2.57856");
    bounds(findings, new Point(120, 50), "5.01246", "28.6987", "27.7297");
    workedExample(findings);
    estimators(
        trials,
        findings,
        new Point(50, 50),
        steady(2.886, 0.028),
        steady(0.2886, 0.0028),
        steady(2.795, 0.027),
        steady(2.895, 0.031),
        steady(4.557, 0.045));
    estimators(
        trials,
        findings,
        SOURCE,
        steady(3.066, 0.026),
        steady(0.3058, 0.0025),
        steady(2.947, 0.024),
        wild(3.41, 2.46),
        wild(9.1, 3.99));
    estimators(
        trials,
        findings,
        new Point(75, 75),
        wild(3.56, 2.14),
        steady(0.2687, 0.0023),
        wild(3.19, 2.06),
        wild(3.39, 2.11),
        wild(8.2, 3.47));
    LogRangeDetection.run(trials, findings);
    LogRangeFigures.add(trials, findings);
    LogRangeTracking.run(trials, findings);
  }

  private static Expected steady(double rmse, double error) {
    return new Expected(rmse, error, Double.NaN);
  }

  private static Expected wild(double rmse, double median) {
    return new Expected(rmse, Double.NaN, median);
  }

  private static void bounds(
      Findings findings, Point at, String known, String unknown, String both) {
    LogRangeBound first = bound(FIRST, at, Known.NOTHING);
    findings.exact("bound known path " + label(at), bound(FIRST, at, Known.BOTH).rmse(), known);
    findings.exact("bound unknown path " + label(at), first.rmse(), unknown);
    findings.exact(
        "bound two types " + label(at), first.plus(bound(SECOND, at, Known.NOTHING)).rmse(), both);
  }

  private static void workedExample(Findings findings) {
    PathFit fit = EXAMPLE.fit(SOURCE);
    double variance = FIRST.sigma() * FIRST.sigma();
    findings.exact("example power", fit.power(), "-6.57813");
    findings.exact("example slope", fit.slope(), "-2.58323");
    findings.exact("example sum of squares", fit.squares(), "0.482581");
    findings.exact("example variance of power", variance * fit.powerFactor(), "0.644221");
    findings.exact("example covariance", variance * fit.crossFactor(), "-0.167888");
    findings.exact("example variance of slope", variance * fit.slopeFactor(), "0.044373");
    Point estimate = Search.GAUSS_NEWTON.minimise(nls(EXAMPLE), GRID);
    findings.exact("example x", estimate.x(), "22.5354");
    findings.exact("example y", estimate.y(), "30.6735");
    findings.exact("example cost", nls(EXAMPLE).cost(estimate), "4.07715");
    findings.exact("sigma in dB", SensorType.DECIBELS * FIRST.sigma(), "1.303");
    findings.exact("acoustic dB per ln range", SensorType.ofDecibels(0, 2.3, 1).slope(), "-9.99");
    findings.exact("seismic dB per ln range", SensorType.ofDecibels(0, 2.6, 1).slope(), "-11.29");
  }

  private static void estimators(Trials trials, Findings findings, Point at, Expected... expected) {
    int runs = trials.runs(RUNS);
    List<double[]> results =
        trials.repeat("estimators " + label(at), runs, random -> estimate(at, random));
    for (int i = 0; i < expected.length; i++) {
      String name = ESTIMATORS.get(i) + " " + label(at);
      double[] errors = Trials.column(results, i);
      if (Double.isNaN(expected[i].median())) {
        findings.sampled(
            "RMSE " + name,
            Trials.rms(errors),
            runs,
            expected[i].rmse(),
            expected[i].error(),
            REFERENCE_RUNS);
      } else {
        findings.shown("RMSE " + name, Trials.rms(errors), expected[i].rmse());
        findings.median("median " + name, Median.of(errors), expected[i].median());
      }
    }
    if (at.equals(SOURCE)) {
      String[] names = {
        "one type at truth", "one type at estimate", "two types at truth", "two types at estimate"
      };
      double[] means = {8.00, 6.01, 16.11, 14.14};
      for (int i = 0; i < names.length; i++) {
        double mean = Trials.mean(Trials.column(results, expected.length + i));
        findings.sampled(
            "mean cost " + names[i], mean, runs, means[i], i < 2 ? 0.06 : 0.09, REFERENCE_RUNS);
      }
    }
  }

  /** Returns each estimator's error, then the costs at the truth and the estimate. */
  private static double[] estimate(Point source, RandomGenerator random) {
    double[] first = levels(FIRST, source, random);
    double[] second = levels(SECOND, source, random);
    SensorType quiet = new SensorType(FIRST.power(), FIRST.slope(), 0.03);
    Readings[] both = {blind(FIRST.sigma(), first), blind(SECOND.sigma(), second)};
    List<Objective> objectives =
        List.of(
            nls(both[0]),
            nls(blind(quiet.sigma(), levels(quiet, source, random))),
            nls(both),
            new Objective(Criterion.GML, List.of(both)),
            nls(blind(1, first), blind(1, second)));
    List<Point> found =
        objectives.stream()
            .map(objective -> Search.GAUSS_NEWTON.minimise(objective, GRID))
            .toList();
    double[] result = new double[found.size() + 4];
    int next = 0;
    for (Point estimate : found) {
      result[next++] = estimate.distance(source);
    }
    for (int i : new int[] {0, 2}) {
      result[next++] = objectives.get(i).cost(source);
      result[next++] = objectives.get(i).cost(found.get(i));
    }
    return result;
  }
}
