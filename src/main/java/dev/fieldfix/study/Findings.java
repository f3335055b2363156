package dev.fieldfix.study;

import dev.fieldfix.report.Page;
import dev.fieldfix.report.TextTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** What a study found: rows held against their references, and figures. */
public final class Findings {
  /** Half a unit of the last digit, and a little for references that were rounded twice. */
  private static final double LAST_DIGIT = 0.551;

  private static final double STANDARD_ERRORS = 4;
  private static final double PARTICLE_SHARE = 0.05;
  private static final double MEDIAN_SHARE = 0.1;

  private final String title;
  private final List<Row> rows = new ArrayList<>();
  private final List<Consumer<Page>> figures = new ArrayList<>();

  Findings(String title) {
    this.title = title;
  }

  /** Adds a deterministic value, which must match the reference to its last written digit. */
  Row exact(String name, double ours, String reference) {
    BigDecimal written = new BigDecimal(reference);
    return within(name, ours, written.doubleValue(), LAST_DIGIT * written.ulp().doubleValue());
  }

  /** Adds a Monte Carlo value, whose reference has a standard error from its own number of runs. */
  Row sampled(
      String name, double ours, int runs, double reference, double error, int referenceRuns) {
    return within(name, ours, reference, sampling(runs, error, referenceRuns));
  }

  /** Adds the Monte Carlo value of a particle method, which is allowed 5% more. */
  Row particle(
      String name, double ours, int runs, double reference, double error, int referenceRuns) {
    return within(
        name,
        ours,
        reference,
        sampling(runs, error, referenceRuns) + PARTICLE_SHARE * Math.abs(reference));
  }

  /** Adds a median, which stands in for a mean that rare large errors dominate. */
  Row median(String name, double ours, double reference) {
    return within(name, ours, reference, MEDIAN_SHARE * Math.abs(reference));
  }

  Row within(String name, double ours, double reference, double tolerance) {
    return between(name, ours, reference, reference - tolerance, reference + tolerance);
  }

  /** Adds a value that must lie between limits, as for an ordering. The reference may be NaN. */
  Row between(String name, double ours, double reference, double low, double high) {
    Row row = new Row(name, ours, reference, low, high);
    rows.add(row);
    return row;
  }

  /** Adds a value that is shown and not tested. The reference may be NaN. */
  Row shown(String name, double ours, double reference) {
    return between(name, ours, reference, Double.NaN, Double.NaN);
  }

  /** Adds a part of the report. It is drawn only if a report is asked for. */
  void figure(Consumer<Page> drawing) {
    figures.add(drawing);
  }

  private static double sampling(int runs, double error, int referenceRuns) {
    return STANDARD_ERRORS * error * Math.sqrt(1 + (double) referenceRuns / runs);
  }

  List<Row> rows() {
    return List.copyOf(rows);
  }

  /** Returns the rows that are outside tolerance. */
  public List<Row> misses() {
    return rows.stream().filter(row -> !row.holds()).toList();
  }

  public String summary() {
    long tested = rows.stream().filter(Row::isTested).count();
    return (tested - misses().size()) + " of " + tested + " values are within tolerance";
  }

  public TextTable table() {
    TextTable table = new TextTable("name", "ours", "reference", "paper", "verdict");
    for (Row row : rows) {
      String verdict = row.holds() ? "ok" : "OUTSIDE " + row.allowed();
      table.row(
          row.name(),
          digits(row.ours()),
          digits(row.reference()),
          digits(row.paper()),
          row.isTested() ? verdict : "");
    }
    return table;
  }

  /** Returns the rows as {@code name,ours,reference,paper}. */
  public String csv() {
    StringBuilder text = new StringBuilder("name,ours,reference,paper\n");
    for (Row row : rows) {
      String name =
          row.name().matches(".*[,\"].*")
              ? '"' + row.name().replace("\"", "\"\"") + '"'
              : row.name();
      text.append(
              String.join(
                  ",", name, digits(row.ours()), digits(row.reference()), digits(row.paper())))
          .append('\n');
    }
    return text.toString();
  }

  public Page page() {
    Page page = new Page(title).text(summary() + ".");
    figures.forEach(figure -> figure.accept(page));
    return page.heading("Values").table(table());
  }

  /** Returns five significant digits, or nothing for NaN. */
  static String digits(double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.5g", value);
  }
}
