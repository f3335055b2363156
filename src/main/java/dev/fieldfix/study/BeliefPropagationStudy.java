package dev.fieldfix.study;

import static dev.fieldfix.study.BeliefLine.LONG;
import static dev.fieldfix.study.BeliefLine.NARROW;
import static dev.fieldfix.study.BeliefLine.SHORT;

import dev.fieldfix.bounds.Deployment;
import dev.fieldfix.bounds.NetworkBounds.Bound;
import dev.fieldfix.estimate.Median;
import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.estimate.cooperative.propagation.Method;
import dev.fieldfix.estimate.cooperative.propagation.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;

/** Fontanella, Nicoli and Vandendorpe's experiments on a line, with the product's estimators. */
final class BeliefPropagationStudy implements Study {
  static final double COARSE = 1.8;
  static final double FINE = 0.2;

  /** One of the estimators that the paper compares, with its references and their errors. */
  record Rival(
      String name,
      Method method,
      Window window,
      double random,
      double randomError,
      double regular,
      double regularError) {
    Settings settings(int particles) {
      return Settings.published(particles, window, COARSE, BeliefLine.ROUNDS);
    }
  }

  static final List<Rival> RIVALS =
      List.of(
          new Rival(
              "PF-BP triangular",
              Method.PF_BP,
              Window.TRIANGULAR,
              0.99771,
              0.0184,
              0.53420,
              0.0115),
          new Rival(
              "PF-BP Gaussian", Method.PF_BP, Window.GAUSSIAN, 0.98883, 0.0182, 0.55651, 0.0122),
          new Rival(
              "PF-BP rectangular",
              Method.PF_BP,
              Window.RECTANGULAR,
              1.12250,
              0.0197,
              0.45327,
              0.0135),
          new Rival("NBP", Method.NBP, Window.GAUSSIAN, 0.99960, 0.0189, 0.56596, 0.0123),
          new Rival("PBP", Method.PBP, Window.GAUSSIAN, 0.90612, 0.0180, 0.78849, 0.0186),
          new Rival("MAP", Method.MAP, Window.GAUSSIAN, 0.98934, 0.0198, 0.81609, 0.0194));

  /** Draws a layout and its measurements for each run, and gives an estimator's RMSE on each. */
  private record Experiment(
      Trials trials, String name, Deployment line, boolean regular, double sigma) {
    double[] rmses(int usualRuns, ToDoubleBiFunction<BeliefLine, SplittableRandom> estimator) {
      return trials
          .repeat(
              name, trials.runs(usualRuns), random -> estimator.applyAsDouble(draw(random), random))
          .stream()
          .mapToDouble(Double::doubleValue)
          .toArray();
    }

    double[] rmses(int usualRuns, Method method, Settings settings) {
      return rmses(usualRuns, (run, random) -> run.rmse(method, run.merged(), settings, random));
    }

    BeliefLine draw(SplittableRandom random) {
      return new BeliefLine(line, regular, sigma, random);
    }
  }

  @Override
  public String title() {
    return "Fontanella, Nicoli and Vandendorpe: Bayesian cooperative localization";
  }

  @Override
  public void run(Trials trials, Findings findings) {
    Bound acrb = BeliefBounds.run(trials, findings);
    regularLayout(new Experiment(trials, "short, regular, sigma 0.2", SHORT, true, FINE), findings);
    randomLayouts(trials, findings);
    comparison(new Experiment(trials, "short, random, sigma 1.8", SHORT, false, COARSE), findings);
    comparison(new Experiment(trials, "short, regular, sigma 1.8", SHORT, true, COARSE), findings);
    findings.figure(page -> new BeliefFigures(trials, acrb).draw(page));
  }

  private static void regularLayout(Experiment e, Findings findings) {
    double[] plain = e.rmses(60, Method.PF_BP, NARROW);
    findings
        .particle(e.name + ": PF-BP", Trials.rms(plain), plain.length, 0.15417, 0.00276, 500)
        .paper(0.16);
    double[] corrected = e.rmses(25, Method.PF_BP_CORRECTED, NARROW);
    findings.particle(
        e.name + ": PF-BP corrected",
        Trials.rms(corrected),
        corrected.length,
        0.15436,
        0.0027,
        500);
    double[] own =
        e.rmses(25, (run, random) -> run.rmse(Method.PF_BP, run.unmerged(), NARROW, random));
    findings.particle(
        e.name + ": PF-BP, own measurement", Trials.rms(own), own.length, 0.24732, 0.00644, 500);
    double[] map = e.rmses(500, Method.MAP, NARROW);
    findings.sampled(e.name + ": MAP", Trials.rms(map), map.length, 0.15041, 0.001, 5000);
  }

  private static void randomLayouts(Trials trials, Findings findings) {
    var fine = new Experiment(trials, "short, random, sigma 0.2", SHORT, false, FINE);
    heavyTailed(
        findings, fine.name + ": PF-BP", fine.rmses(700, Method.PF_BP, NARROW), 0.23877, 0.14850);
    heavyTailed(
        findings, fine.name + ": MAP", fine.rmses(1500, Method.MAP, NARROW), 0.23934, 0.13433);
    longLine(new Experiment(trials, "long, random, sigma 0.2", LONG, false, FINE), findings);
    var coarse = new Experiment(trials, "long, random, sigma 1.8", LONG, false, COARSE);
    double[] particles = coarse.rmses(12, Method.PF_BP, NARROW);
    findings.particle(
        coarse.name + ": PF-BP", Trials.rms(particles), particles.length, 0.97361, 0.0253, 100);
    double[] map = coarse.rmses(200, Method.MAP, NARROW);
    findings.sampled(coarse.name + ": MAP", Trials.rms(map), map.length, 0.89037, 0.00603, 2000);
  }

  /**
   * PF-BP's reference medians come from 100 runs, so their own standard error is 7 to 8%, and long
   * runs settle 12 to 14% below them. They are held to their order, and the RMSE to its reference.
   */
  private static void longLine(Experiment e, Findings findings) {
    List<double[]> byRound =
        e.trials.repeat(
            e.name,
            e.trials.runs(160),
            random -> {
              double[][] errors =
                  e.draw(random).errorsByRound(Method.PF_BP, BeliefLine.narrow(10), random);
              return new double[] {Trials.rms(errors[4]), Trials.rms(errors[9])};
            });
    double[] five = Trials.column(byRound, 0);
    double[] ten = Trials.column(byRound, 1);
    double[] map = e.rmses(1500, Method.MAP, NARROW);
    double mapOnSameRuns = Median.of(Arrays.copyOf(map, ten.length));
    String name = e.name + ": PF-BP";
    findings.particle(name, Trials.rms(five), five.length, 0.31378, 0.01967, 100);
    findings.between(name + ", median", Median.of(five), 0.22677, Median.of(ten), Trials.rms(five));
    name += ", ten rounds";
    findings.particle(name, Trials.rms(ten), ten.length, 0.23605, 0.01467, 100);
    findings.between(name + ", median", Median.of(ten), 0.18534, mapOnSameRuns, Median.of(five));
    heavyTailed(findings, e.name + ": MAP", map, 0.19652, 0.13171);
  }

  /** Rare swaps of neighbours dominate these means, so the median is what is tested. */
  private static void heavyTailed(
      Findings findings, String name, double[] rmses, double rmse, double median) {
    findings.shown(name, Trials.rms(rmses), rmse);
    findings.median(name + ", median", Median.of(rmses), median);
  }

  /** Every estimator meets the same layouts and measurements. */
  private static void comparison(Experiment e, Findings findings) {
    for (Rival rival : RIVALS) {
      boolean central = rival.method == Method.MAP;
      double[] rmses =
          e.rmses(central ? 200 : 20, rival.method, rival.settings(BeliefLine.PARTICLES));
      String name = e.name + ": " + rival.name;
      double reference = e.regular ? rival.regular : rival.random;
      double error = e.regular ? rival.regularError : rival.randomError;
      int referenceRuns = e.regular ? 200 : 400;
      if (central) {
        findings.sampled(name, Trials.rms(rmses), rmses.length, reference, error, referenceRuns);
      } else {
        findings.particle(name, Trials.rms(rmses), rmses.length, reference, error, referenceRuns);
      }
    }
  }
}
