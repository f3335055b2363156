package dev.fieldfix.cli;

import dev.fieldfix.bounds.Spot;
import dev.fieldfix.bounds.plan.Area;
import dev.fieldfix.bounds.plan.Coverage;
import dev.fieldfix.bounds.plan.EnergySensing;
import dev.fieldfix.bounds.plan.Figure;
import dev.fieldfix.bounds.plan.Plan;
import dev.fieldfix.report.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A plan's figures as CSV and as tables for people. */
record PlanTables(Plan plan) {
  private static final MathContext DIGITS = new MathContext(6);

  /** Returns a row for each spot. In 3D the last column is z. */
  String csv(Coverage coverage) {
    boolean solid = plan.space().dimensions() == 3;
    StringBuilder text = new StringBuilder("x,y");
    coverage.figures().forEach(figure -> text.append(',').append(figure.column()));
    text.append(solid ? ",z\n" : "\n");
    List<double[]> columns = coverage.figures().stream().map(coverage::values).toList();
    for (int i = 0; i < coverage.spots().size(); i++) {
      Spot at = coverage.spots().get(i);
      text.append(metres(at.x())).append(',').append(metres(at.y()));
      for (double[] column : columns) {
        text.append(',').append(digits(column[i]));
      }
      text.append(solid ? "," + metres(at.z()) : "").append('\n');
    }
    return text.toString();
  }

  /** Returns what the figures are about, as one line. */
  String subject() {
    Area area = plan.area();
    return "%d %s%s; x from %s to %s m, y from %s to %s m%s"
        .formatted(
            plan.layout().size(),
            plan.sensing() instanceof EnergySensing ? "sensor" : "anchor",
            plan.layout().size() == 1 ? "" : "s",
            metres(area.left()),
            metres(area.right()),
            metres(area.bottom()),
            metres(area.top()),
            plan.space().hasHeight() ? ", at a height of " + metres(area.z()) + " m" : "");
  }

  /** Returns each figure's median, worst and share within the target. */
  TextTable summary(Coverage coverage) {
    TextTable table = new TextTable("", "median", "worst", within());
    for (Figure figure : coverage.figures()) {
      table.row(
          figure.label(),
          coverage.median(figure),
          coverage.worst(figure),
          figure.isBound() ? share(coverage, figure) : "");
    }
    return table;
  }

  /** Returns where to add anchors, and the bound as each is added to those before it. */
  TextTable gains(List<Spot> added) {
    TextTable table =
        new TextTable("add", "x", "y", "z", "median bound (m)", "worst (m)", within());
    for (int count = 0; count <= added.size(); count++) {
      Coverage coverage = plan.coverage(added.subList(0, count));
      List<Object> cells = new ArrayList<>(List.of("none", "", "", ""));
      if (count > 0) {
        Spot at = added.get(count - 1);
        double z = plan.space().hasHeight() ? at.z() : Double.NaN;
        cells = new ArrayList<>(List.of("new" + count, at.x(), at.y(), z));
      }
      cells.add(coverage.median(Figure.BOUND));
      cells.add(coverage.worst(Figure.BOUND));
      cells.add(share(coverage, Figure.BOUND));
      table.row(cells.toArray());
    }
    return table;
  }

  private String within() {
    return "within " + metres(plan.targetMetres()) + " m";
  }

  private String share(Coverage coverage, Figure figure) {
    double percent = 100 * coverage.shareWithin(figure, plan.targetMetres());
    // Rounding down keeps "100.0%" for a target that is met everywhere.
    return String.format(Locale.ROOT, "%.1f%%", Math.floor(10 * percent + 1e-9) / 10);
  }

  private static String digits(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : "Infinity";
    }
    return BigDecimal.valueOf(value).round(DIGITS).toPlainString();
  }

  private static String metres(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_EVEN);
    return rounded.stripTrailingZeros().toPlainString();
  }
}
