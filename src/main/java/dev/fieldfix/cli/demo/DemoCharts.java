package dev.fieldfix.cli.demo;

import dev.fieldfix.cli.demo.Scoreboard.Entry;
import dev.fieldfix.cli.demo.Trail.Sample;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.report.MapChart;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.XyChart;
import dev.fieldfix.sim.Body;
import java.util.List;

/** The charts of the demo's report. */
final class DemoCharts {
  private static final int SAMPLES_PER_ELLIPSE = 8;

  private DemoCharts() {}

  static void addTo(Page page, Scoreboard scores) {
    Names names = new Names(Field.MEMBERS.size());
    MapChart map =
        new MapChart("The field: estimates with 95% ellipses, and the truth dashed")
            .anchors(Field.survey(names), names);
    XyChart moving = errorChart("Moving nodes: error, and the bound dashed");
    XyChart standing = errorChart("Standing nodes: error");
    for (Entry entry : scores.entries()) {
      Member member = entry.node().member();
      List<Sample> samples = entry.trail().samples();
      if (member.moves()) {
        drawPath(map, member.id(), entry.trail());
        drawErrors(moving, member.id(), entry.trail());
      } else if (!member.isAnchor()) {
        Fix last = samples.get(samples.size() - 1).fix();
        map.point("sensors", member.id(), last.x, last.y).ellipse("sensors", last);
        samples.forEach(sample -> standing.lineTo(member.id(), sample.seconds(), sample.error()));
      }
    }
    page.chart(map).chart(moving).chart(standing);
  }

  private static XyChart errorChart(String title) {
    return new XyChart(title, "time (s)", "error (m)");
  }

  private static void drawPath(MapChart map, String id, Trail trail) {
    Body truth = trail.truth();
    for (int i = 0; i < trail.samples().size(); i++) {
      Fix fix = trail.samples().get(i).fix();
      map.pathTo(id, fix.x, fix.y).dashedTo(id, truth.x(fix.timeNanos), truth.y(fix.timeNanos));
      if (i % SAMPLES_PER_ELLIPSE == 0) {
        map.ellipse(id, fix);
      }
    }
  }

  private static void drawErrors(XyChart chart, String id, Trail trail) {
    for (Sample sample : trail.samples()) {
      chart.lineTo(id, sample.seconds(), sample.error());
      chart.dashedTo(id, sample.seconds(), sample.bound());
    }
  }
}
