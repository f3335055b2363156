package dev.fieldfix.cli;

import dev.fieldfix.bounds.Spot;
import dev.fieldfix.bounds.plan.Area;
import dev.fieldfix.bounds.plan.Coverage;
import dev.fieldfix.bounds.plan.Figure;
import dev.fieldfix.bounds.plan.Plan;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.report.MapChart;
import dev.fieldfix.report.Page;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A plan's heat maps. */
record PlanReport(Plan plan, Site site, Names names) {
  /** Adds the layout as it is, and with any anchors that are suggested. */
  void addTo(Page page, List<Spot> added) {
    PlanTables tables = new PlanTables(plan);
    Coverage now = plan.map(List.of());
    MapChart before = map("Bound on the error", now, Figure.BOUND, List.of());
    page.text(tables.subject() + ".")
        .table(tables.summary(now))
        .text(
            "The bound is the least RMSE of an unbiased fix from one round. Blank cells have none."
                + " The polar score is never above it, and is no limit on real estimators.")
        .chart(before);
    if (!added.isEmpty()) {
      Coverage then = plan.map(added);
      MapChart after = map("Bound with the new anchors", then, Figure.BOUND, added);
      double[] both =
          Stream.of(now, then)
              .flatMapToDouble(coverage -> Arrays.stream(coverage.values(Figure.BOUND)))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      if (both.length > 0) {
        // A few huge cells would otherwise take the whole scale.
        double most = both[both.length * 98 / 100];
        before.colours(both[0], most);
        after.colours(both[0], most);
      }
      page.heading("With " + added.size() + " more").table(tables.gains(added)).chart(after);
    }
    page.heading("The present layout's other figures");
    for (Figure figure : now.figures()) {
      if (figure != Figure.BOUND) {
        page.chart(map("Map of the " + figure.label(), now, figure, List.of()));
      }
    }
  }

  private MapChart map(String title, Coverage coverage, Figure figure, List<Spot> added) {
    Area area = plan.area();
    double[] values = coverage.values(figure);
    int columns = area.columns(Plan.CELLS);
    double[][] rows = new double[values.length / columns][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns));
    MapChart map =
        new MapChart(title)
            .heat(figure.label(), area.left(), area.bottom(), area.right(), area.top(), rows)
            .anchors(site, names);
    for (int i = 0; i < added.size(); i++) {
      map.point("suggested", "new" + (i + 1), added.get(i).x(), added.get(i).y());
    }
    plan.asked().forEach(at -> map.point("asked", "", at.x(), at.y()));
    return map;
  }
}
