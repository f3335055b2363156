package dev.fieldfix.cli;

import dev.fieldfix.estimate.cooperative.survey.SurveyResult.Fitted;
import dev.fieldfix.estimate.cooperative.survey.SurveyResult.Node;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.MapChart;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.TextTable;
import dev.fieldfix.report.XyChart;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The report of a survey: the network, how its links fit, and each node's error and bound. */
final class SurveyPage {
  private static final int MOST_LABELS = 60;
  private static final double VISIBLE_SHARE = 0.02;
  private static final int MOST_DRAWN_LINKS = 15_000;
  private static final int MOST_LISTED_LINKS = 50;

  private final SurveyAccount account;

  private SurveyPage(SurveyAccount account) {
    this.account = account;
  }

  static Page of(String title, List<String> summary, SurveyAccount account) {
    var parts = new SurveyPage(account);
    var page = new Page(title);
    summary.forEach(page::text);
    account.warnings().forEach(line -> page.text("warning: " + line));
    page.chart(parts.network()).chart(parts.residuals());
    parts.addNodes(page);
    parts.addOutliers(page);
    return page;
  }

  private MapChart network() {
    Site site = account.site;
    Map<Integer, double[]> places = new HashMap<>();
    for (int i = 0; i < site.size(); i++) {
      places.put(site.key(i), new double[] {site.x(i), site.y(i)});
    }
    List<Fix> located =
        account.result.fixes().stream().filter(f -> f.status != Status.LOST).toList();
    located.forEach(fix -> places.put(fix.node, new double[] {fix.x, fix.y}));
    int zoom = zoom(located);
    var map =
        new MapChart(
            "The network, with 95% ellipses"
                + (zoom == 1 ? "" : " (those of ok nodes drawn " + zoom + " times their size)"));
    for (Fitted fitted : drawnLinks()) {
      double[] a = places.get(fitted.link().from());
      double[] b = places.get(fitted.link().to());
      if (a != null && b != null) {
        map.link(fitted.isOutlier() ? "links left out" : "links", a[0], a[1], b[0], b[1]);
      }
    }
    var actual = new Fix();
    for (Fix fix : located) {
      String label = located.size() <= MOST_LABELS ? account.names.name(fix.node) : "";
      double area = fix.status == Status.OK ? zoom * zoom : 1;
      map.ellipse(
          fix.status.label(), fix.x, fix.y, area * fix.covXx, area * fix.covXy, area * fix.covYy);
      map.point(fix.status.label(), label, fix.x, fix.y);
      if (account.truth != null && account.truth.at(fix.node, 0, actual)) {
        map.point("truth", "", actual.x, actual.y);
      }
    }
    return map.anchors(site, account.names);
  }

  /** Returns a round factor that keeps the typical ellipse from hiding behind its mark. */
  private static int zoom(List<Fix> located) {
    double[] claimed =
        located.stream().mapToDouble(f -> Math.sqrt(f.covXx + f.covYy)).sorted().toArray();
    var xs = located.stream().mapToDouble(f -> f.x).summaryStatistics();
    var ys = located.stream().mapToDouble(f -> f.y).summaryStatistics();
    double extent = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    double room = claimed.length == 0 ? 1 : VISIBLE_SHARE * extent / claimed[claimed.length / 2];
    return IntStream.of(50, 20, 10, 5).filter(factor -> factor <= room).findFirst().orElse(1);
  }

  private XyChart residuals() {
    var chart = new XyChart("How the links fit", "range (m)", "reads long by (m)");
    for (Fitted fitted : drawnLinks()) {
      chart.dot(
          fitted.isOutlier() ? "links left out" : "links",
          fitted.link().metres(),
          fitted.residualMetres());
    }
    return chart;
  }

  private List<Fitted> drawnLinks() {
    List<Fitted> links = account.result.links();
    return links.subList(0, Math.min(links.size(), MOST_DRAWN_LINKS));
  }

  private void addNodes(Page page) {
    var table =
        new TextTable("node", "status", "x", "y", "z", "claimed RMS (m)", "bound (m)", "error (m)");
    var actual = new Fix();
    for (Node node : account.result.nodes()) {
      Fix fix = node.fix();
      boolean known = account.truth != null && account.truth.at(fix.node, 0, actual);
      table.row(
          account.names.name(fix.node),
          fix.status.label(),
          fix.x,
          fix.y,
          fix.z,
          Math.sqrt(fix.covXx + fix.covYy),
          node.boundMetres(),
          known ? Math.hypot(fix.x - actual.x, fix.y - actual.y) : Double.NaN);
    }
    page.heading("Nodes")
        .text(
            "The bound is the Cramér-Rao bound on horizontal RMSE, were every link sound and the offset known.")
        .table(table);
  }

  private void addOutliers(Page page) {
    List<Fitted> worst =
        account.result.links().stream()
            .filter(Fitted::isOutlier)
            .sorted(Comparator.comparingDouble(l -> -Math.abs(l.residualMetres())))
            .limit(MOST_LISTED_LINKS)
            .toList();
    if (!worst.isEmpty()) {
      var table = new TextTable("from", "to", "readings", "range (m)", "reads long by (m)");
      for (Fitted fitted : worst) {
        table.row(
            account.names.name(fitted.link().from()),
            account.names.name(fitted.link().to()),
            fitted.link().readings(),
            fitted.link().metres(),
            fitted.residualMetres());
      }
      page.heading("The worst links left out").table(table);
    }
  }
}
