package dev.fieldfix.study;

import static dev.fieldfix.study.SensorField.PAPER;

import dev.fieldfix.bounds.PosteriorBound.Step;
import dev.fieldfix.bounds.Spot;
import dev.fieldfix.estimate.detection.NewtonFilter;
import dev.fieldfix.estimate.detection.NewtonFilter.Form;
import dev.fieldfix.estimate.detection.RangeFilter;
import dev.fieldfix.estimate.detection.SirFilter;
import dev.fieldfix.report.MapChart;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.XyChart;
import dev.fieldfix.study.SensorField.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.ejml.data.DMatrix3;

/** The filters against the posterior bound, in the paper's own setting. */
final class MobileSensorStudy implements Study {
  private static final int[] SHOWN_STEPS = {1, 10, 25, 50};
  private static final int SPIRAL_STEPS = 120;

  /**
   * A row of the reference table.
   *
   * @param expected RMSE and standard error in thousandths, at each shown step and then pooled
   */
  private record Contender(
      String name,
      LongFunction<RangeFilter> maker,
      boolean silence,
      int runs,
      int referenceRuns,
      double ratio,
      List<Double> expected) {}

  private static final List<Contender> CONTENDERS =
      List.of(
          kalman("EKF", Form.PUBLISHED, true, 9.92, 7.417),
          kalman("EKF no detection term", Form.PUBLISHED, false, 9.93, 7.419),
          kalman("EKF Fisher form", Form.FISHER, true, 9.92, 7.417),
          // The reference has no iterated filter, which is held to the plain one's values.
          kalman("iterated EKF", Form.ITERATED, true, 9.92, 7.417),
          new Contender(
              "SIR 50",
              seed -> SirFilter.published(50, 2, seed),
              true,
              1000,
              4000,
              1.32,
              List.of(10.62, 0.10, 10.78, 0.20, 9.07, 0.09, 9.18, 0.10, 9.30, 0.04)),
          new Contender(
              "SIR 500",
              seed -> SirFilter.published(500, 2, seed),
              true,
              500,
              1000,
              1.07,
              List.of(10.12, 0.20, 7.38, 0.14, 7.47, 0.13, 7.62, 0.13, 7.54, 0.03)));

  @Override
  public String title() {
    return "Hansen, Rasmussen and Lundbye-Christensen: a self-locating mobile sensor";
  }

  @Override
  public void run(Trials trials, Findings findings) {
    findings.figure(page -> drawSpiral(page, trials.random("spiral", 0)));
    XyChart chart = new XyChart("Figure 3: the filters and the bound", "step", "RMSE");
    findings.figure(page -> page.chart(chart));
    double[] bound = PAPER.bound(true).stream().mapToDouble(Step::rmse).toArray();
    for (int k = 0; k < bound.length; k++) {
      chart.dashedTo("posterior bound", k + 1, bound[k]);
    }
    MobileSensorBounds.run(findings);
    for (Contender contender : CONTENDERS) {
      int runs = trials.runs(contender.runs());
      List<double[]> errors =
          trials.repeat(
              contender.name(),
              runs,
              random ->
                  PAPER.errors(
                      contender.maker().apply(random.nextLong()),
                      PAPER.wander(random),
                      contender.silence()));
      double[] rmse = new double[bound.length];
      for (int k = 0; k < rmse.length; k++) {
        rmse[k] = Trials.rms(Trials.column(errors, k));
        if (contender.name().matches("EKF|SIR.*")) {
          chart.lineTo(contender.name(), k + 1, rmse[k]);
        }
      }
      compare(findings, contender, runs, rmse, SensorField.pooled(bound));
    }
    MobileSensorRegimes.run(trials, findings);
  }

  private static Contender kalman(
      String name, Form form, boolean silence, double first, double pooled) {
    return new Contender(
        name,
        seed -> new NewtonFilter(form, 2),
        silence,
        form == Form.ITERATED ? 300 : 1000,
        4000,
        1.05,
        List.of(first, 0.10, 7.35, 0.06, 7.38, 0.06, 7.45, 0.06, pooled, 0.015));
  }

  private static void compare(
      Findings findings, Contender contender, int runs, double[] rmse, double pooledBound) {
    for (int i = 0; i <= SHOWN_STEPS.length; i++) {
      boolean pooled = i == SHOWN_STEPS.length;
      String name = "RMSE " + contender.name() + (pooled ? " pooled" : " k=" + SHOWN_STEPS[i]);
      double ours = pooled ? SensorField.pooled(rmse) : rmse[SHOWN_STEPS[i] - 1];
      double reference = contender.expected().get(2 * i) / 1000;
      double error = contender.expected().get(2 * i + 1) / 1000;
      hold(findings, contender, runs, name, ours, reference, error);
      if (pooled) {
        String ratio = "ratio to bound " + contender.name();
        hold(
            findings,
            contender,
            runs,
            ratio,
            ours / pooledBound,
            contender.ratio(),
            error / pooledBound);
      }
    }
  }

  private static void hold(
      Findings findings,
      Contender contender,
      int runs,
      String name,
      double ours,
      double reference,
      double error) {
    if (contender.name().startsWith("SIR")) {
      findings.particle(name, ours, runs, reference, error, contender.referenceRuns());
    } else {
      findings.sampled(name, ours, runs, reference, error, contender.referenceRuns());
    }
  }

  /** The paper does not state its spiral. This one makes two turns inside the grid. */
  private static void drawSpiral(Page page, SplittableRandom random) {
    SensorField field = SensorField.of(0.8, 0.01, 0.02, 0.01);
    MapChart map = new MapChart("Figure 1: a spiral and its estimates");
    XyChart speeds = new XyChart("Figure 2: the speed along it", "step", "speed");
    field.anchors().forEach(anchor -> map.point("anchors", "", anchor.x(), anchor.y()));
    List<Moment> path = new ArrayList<>();
    Spot before = new Spot(0, 0, 0);
    for (int k = 1; k <= SPIRAL_STEPS; k++) {
      double share = (double) k / SPIRAL_STEPS;
      double angle = 4 * Math.PI * share;
      Spot at = new Spot(1.2 * share * Math.cos(angle), 1.2 * share * Math.sin(angle), 0);
      path.add(field.listen(at, random));
      map.dashedTo("truth", at.x(), at.y());
      speeds.dashedTo("truth", k, at.distance(before));
      before = at;
    }
    for (String name : List.of("EKF", "SIR 50")) {
      RangeFilter filter =
          name.equals("EKF")
              ? new NewtonFilter(Form.FISHER, 2)
              : SirFilter.published(50, 2, random.nextLong());
      field.follow(
          filter,
          path,
          true,
          (predicted, detections) -> {},
          k -> {
            DMatrix3 at = filter.state().position;
            DMatrix3 velocity = filter.state().velocity;
            map.pathTo(name, at.a1, at.a2);
            speeds.lineTo(name, k + 1, Math.hypot(velocity.a1, velocity.a2));
          });
    }
    page.chart(map).chart(speeds);
  }
}
