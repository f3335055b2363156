package dev.fieldfix.study;

import static dev.fieldfix.study.LogRangeField.FIRST;
import static dev.fieldfix.study.LogRangeField.SENSORS;
import static dev.fieldfix.study.LogRangeField.SIZE_METRES;
import static dev.fieldfix.study.LogRangeField.SOURCE;

import dev.fieldfix.bounds.LogRangeBound.Known;
import dev.fieldfix.estimate.energy.logrange.Objective;
import dev.fieldfix.estimate.energy.logrange.PathFit;
import dev.fieldfix.estimate.energy.logrange.PathSums;
import dev.fieldfix.estimate.energy.logrange.Point;
import dev.fieldfix.estimate.energy.logrange.Search;
import dev.fieldfix.estimate.energy.logrange.SensorType;
import dev.fieldfix.report.MapChart;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.XyChart;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** The equivalents of the paper's figures 2 to 6. */
final class LogRangeFigures {
  private static final int CELLS = 80;
  private static final Point ROADSIDE = new Point(0, 4);
  private static final double ROAD_METRES = 40;
  private static final int SAMPLES = 160;

  private LogRangeFigures() {}

  static void add(Trials trials, Findings findings) {
    XyChart linear =
        new XyChart(
            "Figure 2: received energy as a vehicle passes",
            "position along the road (m)",
            "energy, 1 at the closest point");
    XyChart log =
        new XyChart(
            "Figure 3: the same in log scale, with the fitted lines", "ln range", "ln energy");
    pass("acoustic", -2.3, trials.random("acoustic", 0), findings, linear, log);
    pass("seismic", -2.6, trials.random("seismic", 0), findings, linear, log);
    findings.figure(
        page ->
            page.heading("The sensor model")
                .text(
                    "The paper's field recordings are not published. This pass is simulated with their exponents.")
                .chart(linear)
                .chart(log));
    findings.figure(LogRangeFigures::maps);
  }

  private static void pass(
      String name,
      double slope,
      RandomGenerator random,
      Findings findings,
      XyChart linear,
      XyChart log) {
    PathSums sums = new PathSums();
    double closest = Math.log(ROADSIDE.y());
    for (int i = 0; i <= SAMPLES; i++) {
      Point vehicle = new Point(ROAD_METRES * (2.0 * i / SAMPLES - 1), 0);
      double c = vehicle.logRange(ROADSIDE);
      double level = slope * (c - closest) + FIRST.sigma() * random.nextGaussian();
      sums.add(c, level, 1);
      linear.lineTo(name, vehicle.x(), Math.exp(level));
      log.dot(name, c, level);
    }
    PathFit fit = sums.solve(SensorType.ofNoise(Double.NaN));
    for (double c : new double[] {closest, Math.log(ROAD_METRES)}) {
      log.lineTo(name + " fit", c, fit.level(c));
    }
    findings
        .within(
            name + " exponent from a simulated pass",
            fit.slope(),
            slope,
            4 * FIRST.sigma() * Math.sqrt(fit.slopeFactor()))
        .paper(slope);
  }

  private static void maps(Page page) {
    Objective example = LogRangeField.nls(LogRangeField.EXAMPLE);
    Point estimate = Search.GAUSS_NEWTON.minimise(example, LogRangeField.GRID);
    page.heading("Ten sensors")
        .chart(
            map(
                    "Figure 4: received power",
                    "ln power",
                    at -> FIRST.power() + FIRST.slope() * at.logRange(SOURCE))
                .point("source", "", SOURCE.x(), SOURCE.y()))
        .chart(
            map(
                    "Figure 5: the NLS cost of the worked example",
                    "log10 cost",
                    at -> Math.log10(example.cost(at)))
                .point("source", "", SOURCE.x(), SOURCE.y())
                .point("minimum", "", estimate.x(), estimate.y()))
        .chart(
            map(
                "Figure 6: the bound, with power and exponent known",
                "RMSE (m)",
                at -> LogRangeField.bound(FIRST, at, Known.BOTH).rmse()))
        .chart(
            map(
                "The bound with both unknown, cut off at 10 m",
                "RMSE (m)",
                at -> Math.min(10, LogRangeField.bound(FIRST, at, Known.NOTHING).rmse())));
  }

  private static MapChart map(String title, String unit, ToDoubleFunction<Point> field) {
    double[][] values = new double[CELLS][CELLS];
    for (int row = 0; row < CELLS; row++) {
      for (int column = 0; column < CELLS; column++) {
        values[row][column] =
            field.applyAsDouble(
                new Point((column + 0.5) * SIZE_METRES / CELLS, (row + 0.5) * SIZE_METRES / CELLS));
      }
    }
    MapChart chart = new MapChart(title).heat(unit, 0, 0, SIZE_METRES, SIZE_METRES, values);
    SENSORS.forEach(sensor -> chart.point("sensors", "", sensor.x(), sensor.y()));
    return chart;
  }
}
