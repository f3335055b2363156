package dev.fieldfix.cli.demo;

import dev.fieldfix.cli.demo.Trail.Sample;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.report.MapChart;
import dev.fieldfix.report.XyChart;
import dev.fieldfix.sim.Body;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The charts of the demo's report. */
final class DemoCharts {
  private static final int SAMPLES_PER_ELLIPSE = 6;
  private static final String BY_ANCHORS = "3 or more anchors";
  private static final String BY_PEERS = "depends on peers";

  private DemoCharts() {}

  static MapChart map(Scoreboard scores) {
    Names names = new Names(Field.MEMBERS.size());
    MapChart map =
        new MapChart("The field: estimates with 95% ellipses, and the truth dashed")
            .anchors(Field.survey(names), names);
    for (boolean dependent : List.of(false, true)) {
      for (NodeScore score : group(scores, dependent)) {
        drawNode(map, dependent ? BY_PEERS : BY_ANCHORS, score, scores.nanos());
      }
    }
    drawPath(map, Fix.SOURCE_ID, scores.source());
    return map;
  }

  static XyChart nodeErrors(Scoreboard scores) {
    XyChart chart = errorChart("The nodes' RMS error from power-on, and the bound dashed");
    drawErrors(chart, BY_ANCHORS, group(scores, false).stream().map(s -> s.trail).toList());
    drawErrors(chart, BY_PEERS, group(scores, true).stream().map(s -> s.trail).toList());
    return chart.logY();
  }

  static XyChart sourceErrors(Scoreboard scores) {
    XyChart chart = errorChart("The source's error, and the bound dashed");
    drawErrors(chart, Fix.SOURCE_ID, List.of(scores.source()));
    return chart;
  }

  private static List<NodeScore> group(Scoreboard scores, boolean dependent) {
    return scores.nodes().stream()
        .filter(score -> !score.node.member().isAnchor() && score.dependsOnPeers() == dependent)
        .toList();
  }

  private static XyChart errorChart(String title) {
    return new XyChart(title, "time (s)", "error (m)");
  }

  /** Draws a node where it ended, with its path and its ranges to anchors. */
  private static void drawNode(MapChart map, String layer, NodeScore score, long nowNanos) {
    Fix last = score.node.running().loop().latestFix();
    map.point(layer, score.node.member().id(), last.x, last.y).ellipse(layer, last);
    if (score.node.member().moves()) {
      drawPath(map, layer, score.trail);
    }
    for (Member anchor : Field.anchors()) {
      if (score.node.witness().rangesTo(Field.indexOf(anchor.key()), nowNanos)) {
        map.link(layer, last.x, last.y, anchor.body().x(nowNanos), anchor.body().y(nowNanos));
      }
    }
  }

  private static void drawPath(MapChart map, String layer, Trail trail) {
    Body truth = trail.truth();
    List<Sample> samples = trail.scored();
    for (int i = 0; i < samples.size(); i++) {
      Fix fix = samples.get(i).fix();
      map.pathTo(layer, fix.x, fix.y)
          .dashedTo(layer, truth.x(fix.timeNanos), truth.y(fix.timeNanos));
      if (i % SAMPLES_PER_ELLIPSE == 0) {
        map.ellipse(layer, fix);
      }
    }
    map.pathTo(layer, Double.NaN, Double.NaN).dashedTo(layer, Double.NaN, Double.NaN);
  }

  /** A group has a point only while all of it has a position. */
  private static void drawErrors(XyChart chart, String series, List<Trail> trails) {
    for (int i = 0; !trails.isEmpty() && i < trails.get(0).all().size(); i++) {
      double seconds = trails.get(0).all().get(i).seconds();
      double error = rms(trails, i, Sample::error);
      chart.lineTo(series, seconds, error);
      chart.dashedTo(series, seconds, Double.isNaN(error) ? error : rms(trails, i, Sample::bound));
    }
  }

  private static double rms(List<Trail> trails, int sample, ToDoubleFunction<Sample> value) {
    double sum = 0;
    for (Trail trail : trails) {
      sum += Math.pow(value.applyAsDouble(trail.all().get(sample)), 2);
    }
    return Math.sqrt(sum / trails.size());
  }
}
