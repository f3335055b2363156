package dev.fieldfix.study;

import dev.fieldfix.bounds.PosteriorBound.Step;
import dev.fieldfix.estimate.Median;
import dev.fieldfix.estimate.detection.Detections;
import dev.fieldfix.estimate.detection.GaussianState;
import dev.fieldfix.estimate.detection.NewtonFilter;
import dev.fieldfix.estimate.detection.NewtonFilter.Form;
import dev.fieldfix.estimate.detection.RangeFilter;
import dev.fieldfix.estimate.detection.SirFilter;
import dev.fieldfix.study.SensorField.Moment;
import java.util.List;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;

/** Beyond the paper's setting: where silence is worth hearing, and where its Hessian fails. */
final class MobileSensorRegimes {
  private static final int REFERENCE_RUNS = 1000;
  private static final int RUNS = 500;
  private static final int PARTICLE_RUNS = 300;
  private static final List<Form> FORMS = List.of(Form.PUBLISHED, Form.GUARDED, Form.FISHER);
  private static final List<String> FORM_NAMES = List.of("Hessian", "fallback", "Fisher form");
  private static final List<String> SHARE_NAMES =
      List.of(
          "steps with A indefinite",
          "steps with precision indefinite",
          "runs with precision indefinite");

  /** An RMSE with its standard error or, where rare large errors dominate it, with the median. */
  private record Expected(double rmse, double error, double median) {}

  private final Trials trials;
  private final Findings findings;

  private MobileSensorRegimes(Trials trials, Findings findings) {
    this.trials = trials;
    this.findings = findings;
  }

  static void run(Trials trials, Findings findings) {
    MobileSensorRegimes regimes = new MobileSensorRegimes(trials, findings);
    regimes.silence(
        0.4, 0.01, "0.0023 0.01257 0.01258", steady(0.0180, 2e-4), steady(0.0180, 2e-4));
    regimes.silence(0.4, 0.1, "0.233 0.0589 0.0630", steady(0.0634, 6e-4), steady(0.0686, 6e-4));
    regimes.silence(0.8, 0.3, "0.445 0.0702 0.0787", steady(0.0722, 8e-4), steady(0.0817, 8e-4));
    regimes.silence(0.4, 0.3, "2.09 0.0877 0.1228", steady(0.0901, 15e-4), steady(0.1198, 15e-4));
    regimes.scarceRanges();
    regimes.hessian(
        SensorField.PAPER,
        new double[] {0.0201, 0, 0},
        List.of(steady(0.0074267, 3e-5), steady(0.0074267, 3e-5), steady(0.0074266, 3e-5)));
    regimes.hessian(
        SensorField.of(0.4, 0.01, 0.002, 0.01),
        new double[] {0.22842, 0.0005, 0.022},
        // Unmarked in the reference, but about one run in a thousand diverges here too.
        List.of(wild(0.0178, 0.016124), wild(0.0179, 0.016135), steady(0.01774, 21e-5)));
    regimes.hessian(
        SensorField.of(0.8, 0.01, 0.002, 0.1),
        new double[] {0.04898, 0.00126, 0.058},
        List.of(wild(0.11, 0.0079573), wild(0.010, 0.0079400), steady(0.008594, 13e-5)));
    regimes.hessian(
        SensorField.of(0.8, 0.01, 0.02, 0.01),
        new double[] {0.05584, 0.00906, 0.306},
        List.of(wild(1.2, 0.015287), wild(0.85, 0.014713), wild(0.026, 0.013889)));
    regimes.hessian(
        SensorField.of(0.4, 0.01, 0.02, 0.01),
        new double[] {0.40156, 0.15932, 1},
        List.of(wild(2.7, 0.30829), wild(0.60, 0.17713), wild(0.31, 0.14642)));
  }

  private static Expected steady(double rmse, double error) {
    return new Expected(rmse, error, Double.NaN);
  }

  private static Expected wild(double rmse, double median) {
    return new Expected(rmse, Double.NaN, median);
  }

  private void silence(
      double radius, double sigmaO, String exact, Expected with, Expected without) {
    SensorField field = SensorField.of(radius, sigmaO, 0.002, 0.01);
    String label = " R=" + radius + " sigma_o=" + sigmaO;
    String[] references = exact.split(" ", -1);
    Step full = field.bound(true).get(SensorField.STEPS - 1);
    Step ranges = field.bound(false).get(SensorField.STEPS - 1);
    double share = full.information().xx() / ranges.information().xx() - 1;
    findings.exact("information of silence over ranges" + label, share, references[0]);
    findings.exact("bound with silence" + label, full.rmse(), references[1]);
    findings.exact("bound without silence" + label, ranges.rmse(), references[2]);
    List<double[]> results = paired(field, label, RUNS, seed -> new NewtonFilter(Form.FISHER, 2));
    compare("with silence" + label, Trials.column(results, 0), with, true);
    compare("without silence" + label, Trials.column(results, 1), without, true);
  }

  /** Fast motion among few anchors, where silence trims the large errors alone. */
  private void scarceRanges() {
    SensorField field = SensorField.of(0.4, 0.01, 0.02, 0.01);
    String label = " R=0.4 sigma_m=0.02";
    findings.exact("bound" + label, field.bound(true).get(SensorField.STEPS - 1).rmse(), "0.020");
    List<double[]> results =
        paired(field, label, PARTICLE_RUNS, seed -> SirFilter.published(500, 2, seed));
    double[] with = Trials.column(results, 0);
    double[] without = Trials.column(results, 1);
    compare("SIR 500 with silence" + label, with, wild(0.185, 0.11865), false);
    compare("SIR 500 without silence" + label, without, wild(0.235, 0.11842), false);
    // One stray run can reverse the order of the RMSEs, so the means are compared.
    findings.between(
        "mean error SIR 500 with over without" + label,
        Trials.mean(with) / Trials.mean(without),
        Double.NaN,
        0,
        1);
  }

  /** Returns each run's pooled error with and without the detection term, on the same data. */
  private List<double[]> paired(
      SensorField field, String label, int runs, LongFunction<RangeFilter> maker) {
    return trials.repeat(
        "silence" + label,
        trials.runs(runs),
        random -> {
          List<Moment> path = field.wander(random);
          long seed = random.nextLong();
          return new double[] {
            SensorField.pooled(field.errors(maker.apply(seed), path, true)),
            SensorField.pooled(field.errors(maker.apply(seed), path, false))
          };
        });
  }

  private void hessian(SensorField field, double[] shares, List<Expected> expected) {
    String label =
        " R=" + field.radius() + " sigma_m=" + field.sigmaM() + " epsilon=" + field.epsilon();
    List<double[]> results =
        trials.repeat("Hessian" + label, trials.runs(RUNS), random -> allForms(field, random));
    // Where every run loses its way, even the medians scatter by more than a tenth.
    boolean allStray = shares[2] == 1;
    for (int i = 0; i < FORMS.size(); i++) {
      compare(FORM_NAMES.get(i) + label, Trials.column(results, i), expected.get(i), !allStray);
    }
    if (allStray) {
      double ratio = Median.of(Trials.column(results, 2)) / Median.of(Trials.column(results, 0));
      findings.between("median Fisher form over Hessian" + label, ratio, 0.475, 0, 1);
    }
    for (int i = 0; i < shares.length; i++) {
      double[] ours = Trials.column(results, FORMS.size() + i);
      double mean = Trials.mean(ours);
      // The reference gives no standard error, so it is ours, and at least that of one event.
      double spread = Math.sqrt(Math.max(0, Math.pow(Trials.rms(ours), 2) - mean * mean));
      double oneEvent = i == 2 ? 1.0 / REFERENCE_RUNS : 1.0 / REFERENCE_RUNS / SensorField.STEPS;
      double error = Math.max(oneEvent, spread / Math.sqrt(REFERENCE_RUNS));
      findings.sampled(
          SHARE_NAMES.get(i) + label, mean, ours.length, shares[i], error, REFERENCE_RUNS);
    }
  }

  /** Returns each form's pooled error, and then the shares that the guarded form met. */
  private static double[] allForms(SensorField field, RandomGenerator random) {
    List<Moment> path = field.wander(random);
    double[] result = new double[FORMS.size() + SHARE_NAMES.size()];
    for (int i = 0; i < FORMS.size(); i++) {
      NewtonFilter filter = new NewtonFilter(FORMS.get(i), 2);
      boolean guarded = FORMS.get(i) == Form.GUARDED;
      SensorField.Observer counter =
          (predicted, detections) ->
              result[3] += guarded && isIndefinite(predicted, detections) ? 1.0 / path.size() : 0;
      result[i] = SensorField.pooled(field.errors(filter, path, true, counter));
      if (guarded) {
        result[4] = (double) filter.fallbacks() / path.size();
        result[5] = Math.min(1, filter.fallbacks());
      }
    }
    return result;
  }

  private static boolean isIndefinite(GaussianState predicted, Detections detections) {
    DMatrix3x3 a = new DMatrix3x3();
    detections.expand(predicted.position, true, new DMatrix3(), a);
    return a.a11 + a.a22 < 0 || a.a11 * a.a22 < a.a12 * a.a21;
  }

  private void compare(String name, double[] errors, Expected expected, boolean tested) {
    double rmse = Trials.rms(errors);
    if (Double.isNaN(expected.median())) {
      findings.sampled(
          "RMSE " + name, rmse, errors.length, expected.rmse(), expected.error(), REFERENCE_RUNS);
      return;
    }
    findings.shown("RMSE " + name, rmse, expected.rmse());
    if (tested) {
      findings.median("median " + name, Median.of(errors), expected.median());
    } else {
      findings.shown("median " + name, Median.of(errors), expected.median());
    }
  }
}
