package dev.fieldfix.study;

import dev.fieldfix.bounds.Information;
import dev.fieldfix.bounds.RangeBound;
import dev.fieldfix.bounds.Spot;
import dev.fieldfix.estimate.detection.Detections;
import dev.fieldfix.estimate.detection.GaussianState;
import dev.fieldfix.estimate.detection.NewtonFilter;
import dev.fieldfix.report.MapChart;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.XyChart;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The polar-model figure beside the Cramér-Rao bound, and maximum likelihood beside both. */
final class PolarBoundStudy implements Study {
  private static final Spot NODE = new Spot(0, 0, 0);
  private static final int RUNS = 10_000;
  private static final int MAP_STEP_DEGREES = 5;
  private static final double[] UNEVEN = {10, 20, 15};

  /** A prior so wide that the iterated filter's mode is the likelihood's. */
  private static final double FLAT_VARIANCE = 1e8;

  private record Layout(String name, List<Spot> anchors, double sigma) {
    Information classical() {
      return RangeBound.of(2, sigma).information(anchors, NODE);
    }

    Information polar() {
      return RangeBound.of(2, sigma).polar(classical(), anchors, NODE);
    }

    String label() {
      return " " + name + " sigma=" + sigma;
    }
  }

  @Override
  public String title() {
    return "Holotyak, Voloshynovskiy, Rolim and Prudyus: a polar-model bound";
  }

  @Override
  public void run(Trials trials, Findings findings) {
    List<Spot> even = anchors(new double[] {10, 10, 10}, 0, 120, 240);
    List<Spot> line = anchors(UNEVEN, 0, 0, 180);
    List<Layout> layouts =
        List.of(
            new Layout("even", even, 1),
            new Layout("even", even, 0.1),
            new Layout("collinear", line, 1),
            new Layout("collinear", line, 0.1),
            new Layout("general", anchors(UNEVEN, 0, 60, 200), 1),
            new Layout("close", anchors(new double[] {1, 1, 1}, 0, 120, 240), 1));
    // Each row is J as xx, xy, yy and then the GDOP: classical first, polar second.
    List<String> expected =
        List.of(
            "1.50000 0.00000 1.50000 1.15470 1.50456 0.00000 1.50456 1.15295",
            "150.000 0.00000 150.000 1.15470 150.005 0.00000 150.005 1.15468",
            "3.00000 0.00000 0.00000 Infinity 3.00000 0.00000 0.00515049 13.9459",
            "300.000 0.00000 0.00000 Infinity 300.000 0.00000 0.00515049 139.341",
            "2.13302 0.75441 0.86698 1.53084 2.13375 0.75364 0.87140 1.52548",
            "1.50000 0.00000 1.50000 1.15470 1.95595 0.00000 1.95595 1.01120");
    double[][] likeliest = {
      {1.168, 0.006}, {0.1145, 0.0006}, {2.64, 0.02}, {0.820, 0.006}, {1.549, 0.009}
    };
    int runs = trials.runs(RUNS);
    for (int i = 0; i < layouts.size(); i++) {
      Layout layout = layouts.get(i);
      List<String> row = List.of(expected.get(i).split(" ", -1));
      compare(findings, "classical", layout, layout.classical(), row.subList(0, 4));
      compare(findings, "polar", layout, layout.polar(), row.subList(4, 8));
      if (i < likeliest.length) {
        List<double[]> errors =
            trials.repeat(
                "ML" + layout.label(), runs, random -> new double[] {error(layout, random)});
        double rmse = Trials.rms(Trials.column(errors, 0));
        findings.sampled(
            "ML RMSE" + layout.label(), rmse, runs, likeliest[i][0], likeliest[i][1], RUNS);
      }
    }
    findings.figure(PolarBoundStudy::draw);
  }

  private static List<Spot> anchors(double[] ranges, double... degrees) {
    return IntStream.range(0, ranges.length)
        .mapToObj(
            i -> {
              double bearing = Math.toRadians(degrees[i]);
              return new Spot(ranges[i] * Math.cos(bearing), ranges[i] * Math.sin(bearing), 0);
            })
        .toList();
  }

  private static void compare(
      Findings findings, String kind, Layout layout, Information found, List<String> expected) {
    double[] entries = {found.xx(), found.xy(), found.yy()};
    for (int i = 0; i < entries.length; i++) {
      String name = "J " + kind + " " + List.of("xx", "xy", "yy").get(i) + layout.label();
      // Rounding leaves some 1e-16 where the entry is zero, which would only distract.
      findings.exact(name, Math.abs(entries[i]) < 1e-12 ? 0 : entries[i], expected.get(i));
    }
    String name = "GDOP " + kind + layout.label();
    double gdop = found.rmse() / layout.sigma();
    if (expected.get(3).equals("Infinity")) {
      findings.within(name, gdop, Double.POSITIVE_INFINITY, 0);
    } else {
      findings.exact(name, gdop, expected.get(3));
    }
  }

  /** Runs damped Gauss-Newton from (0, 1). */
  private static double error(Layout layout, RandomGenerator random) {
    Detections ranges = new Detections(layout.anchors().size(), Double.POSITIVE_INFINITY);
    for (Spot anchor : layout.anchors()) {
      double metres = anchor.distance(NODE) + layout.sigma() * random.nextGaussian();
      ranges.ranged(anchor.x(), anchor.y(), 0, metres, layout.sigma());
    }
    NewtonFilter filter = new NewtonFilter(NewtonFilter.Form.ITERATED, 2);
    filter.start(new GaussianState(2).set(0, 1, 0, FLAT_VARIANCE, 0));
    filter.update(ranges);
    return Math.hypot(filter.state().position.a1, filter.state().position.a2);
  }

  private static void draw(Page page) {
    int cells = 360 / MAP_STEP_DEGREES + 1;
    double[][] classical = new double[cells][cells];
    double[][] polar = new double[cells][cells];
    for (int row = 0; row < cells; row++) {
      for (int column = 0; column < cells; column++) {
        Layout layout = swept(column * MAP_STEP_DEGREES, row * MAP_STEP_DEGREES);
        classical[row][column] = layout.classical().rmse();
        polar[row][column] = layout.polar().rmse();
      }
    }
    XyChart slice =
        new XyChart("The second anchor at 180 degrees", "third bearing (degrees)", "GDOP").logY();
    for (int degrees = 0; degrees <= 360; degrees++) {
      slice.lineTo("classical", degrees, swept(180, degrees).classical().rmse());
      slice.dashedTo("polar", degrees, swept(180, degrees).polar().rmse());
    }
    page.text(
            "Three anchors at 10 m with noise of 1 m, the first at a bearing of 0. On a line the"
                + " classical value is infinite and left blank. The polar one stays finite, but it"
                + " is no limit on real estimators.")
        .chart(map("2a", "classical", classical))
        .chart(map("2b", "polar", polar))
        .chart(slice);
  }

  private static Layout swept(double second, double third) {
    return new Layout("swept", anchors(new double[] {10, 10, 10}, 0, second, third), 1);
  }

  private static MapChart map(String number, String kind, double[][] values) {
    double half = MAP_STEP_DEGREES / 2.0;
    return new MapChart(String.format(Locale.ROOT, "Figure %s: %s GDOP", number, kind))
        .axes("second bearing (degrees)", "third bearing (degrees)")
        .heat("GDOP", -half, -half, 360 + half, 360 + half, values);
  }
}
