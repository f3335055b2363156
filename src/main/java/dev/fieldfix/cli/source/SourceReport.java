package dev.fieldfix.cli.source;

import dev.fieldfix.estimate.energy.SensorGain;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.report.MapChart;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.TextTable;
import dev.fieldfix.report.XyChart;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;

/** Draws a run: the fixes, the error beside the bound, a cost surface, and the path loss. */
final class SourceReport {
  private static final int CELLS = 80;
  private static final int ELLIPSES = 30;
  private static final int MOST_DOTS = 3000;
  private static final double MARGIN = 0.15;

  private final Site site;
  private final Names names;
  private final List<Scene> scenes;
  private final List<PathLoss> paths;
  private final boolean tracked;

  SourceReport(Site site, Names names, List<Scene> scenes, List<PathLoss> paths, boolean tracked) {
    this.site = site;
    this.names = names;
    this.scenes = scenes;
    this.paths = paths;
    this.tracked = tracked;
  }

  void addTo(Page page, Estimator estimator) {
    page.chart(map());
    if (scenes.isEmpty()) {
      return;
    }
    page.chart(errors())
        .text(
            "The bound is for an unbiased estimate from one snapshot with independent errors. A track, an area or a learnt power can beat it.");
    page.chart(surface(scenes.get(scenes.size() / 2), estimator));
    paths.forEach(path -> page.chart(pathLoss(path)));
    List<SensorGain> gains = estimator.gains();
    if (!gains.isEmpty()) {
      TextTable table = new TextTable("sensor", "channel", "gain (dB)");
      gains.forEach(
          gain ->
              table.row(
                  names.name(gain.node()),
                  names.name(gain.channel()),
                  String.format(Locale.ROOT, "%+.1f", gain.decibels())));
      page.heading("Learnt gains").table(table);
    }
  }

  private MapChart map() {
    MapChart map =
        new MapChart("Sensors and " + (tracked ? "track" : "events") + ", with 95% ellipses")
            .anchors(site, names);
    for (int i = 0; i < scenes.size(); i++) {
      Fix fix = scenes.get(i).fix();
      Fix truth = scenes.get(i).truth();
      if (tracked) {
        map.pathTo("estimate", fix.x, fix.y);
      } else {
        map.point("estimate", "", fix.x, fix.y);
      }
      if (i % (scenes.size() / ELLIPSES + 1) == 0) {
        map.ellipse("estimate", fix);
      }
      if (Double.isNaN(truth.x)) {
        continue;
      }
      if (tracked) {
        map.dashedTo("truth", truth.x, truth.y);
      } else {
        map.point("truth", "", truth.x, truth.y).link("truth", fix.x, fix.y, truth.x, truth.y);
      }
    }
    return map;
  }

  private XyChart errors() {
    XyChart chart = new XyChart("Error and bound", "time since the first fix (s)", "metres").logY();
    for (Scene scene : scenes) {
      double seconds = seconds(scene);
      if (scene.error() > 0) {
        chart.dot("error", seconds, scene.error());
      }
      chart.lineTo("claimed RMS error", seconds, Math.sqrt(scene.fix().covXx + scene.fix().covYy));
      double bound = PathLoss.rmseBound(paths, scene);
      chart.dashedTo("Cramér-Rao bound", seconds, Double.isFinite(bound) ? bound : Double.NaN);
    }
    return chart;
  }

  private double seconds(Scene scene) {
    return (scene.fix().timeNanos - scenes.get(0).fix().timeNanos) / 1e9;
  }

  private MapChart surface(Scene scene, Estimator estimator) {
    DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
    xs.accept(scene.fix().x);
    ys.accept(scene.fix().y);
    for (int i = 0; i < site.size(); i++) {
      xs.accept(site.x(i));
      ys.accept(site.y(i));
    }
    double margin =
        MARGIN * Math.max(1, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
    double left = xs.getMin() - margin;
    double bottom = ys.getMin() - margin;
    double width = xs.getMax() + margin - left;
    double height = ys.getMax() + margin - bottom;
    DoubleBinaryOperator cost = estimator.cost(scene.levels());
    double[][] values = new double[CELLS][CELLS];
    for (int row = 0; row < CELLS; row++) {
      double y = bottom + (row + 0.5) * height / CELLS;
      Arrays.setAll(
          values[row], column -> cost.applyAsDouble(left + (column + 0.5) * width / CELLS, y));
    }
    double least = Arrays.stream(values).flatMapToDouble(Arrays::stream).min().orElseThrow();
    for (double[] row : values) {
      Arrays.setAll(row, column -> Math.sqrt(row[column] - least));
    }
    MapChart map =
        new MapChart(
                String.format(
                    Locale.ROOT,
                    "Cost of the levels at %.1f s, as the root of its rise over the minimum",
                    seconds(scene)))
            .heat("root cost", left, bottom, left + width, bottom + height, values)
            .anchors(site, names)
            .point("estimate", "", scene.fix().x, scene.fix().y)
            .ellipse("estimate", scene.fix());
    return Double.isNaN(scene.truth().x)
        ? map
        : map.point("truth", "", scene.truth().x, scene.truth().y);
  }

  private XyChart pathLoss(PathLoss path) {
    XyChart chart =
        new XyChart(
                "Level against range on " + names.name(path.channel) + ", at the mean source power",
                "range (m)",
                "level (dB)")
            .logX();
    for (int i = 0; i < path.dots.size(); i += path.dots.size() / MOST_DOTS + 1) {
      chart.dot("levels", Math.exp(path.dots.get(i).logRange()), path.dots.get(i).decibels());
    }
    DoubleSummaryStatistics span =
        path.dots.stream().mapToDouble(PathLoss.Dot::logRange).summaryStatistics();
    for (double logRange : new double[] {span.getMin(), span.getMax()}) {
      chart.lineTo(
          String.format(Locale.ROOT, "exponent %.2f", path.exponent()),
          Math.exp(logRange),
          path.line.level(logRange));
    }
    return chart;
  }
}
