package dev.fieldfix.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A small table for a terminal or a {@link Page}. Columns of numbers align to the right. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... titles) {
    rows.add(List.of(titles));
  }

  /** Adds a row with a cell for each title. A double shows three decimals, and NaN a dash. */
  public TextTable row(Object... cells) {
    if (cells.length != rows.get(0).size()) {
      throw new IllegalArgumentException(cells.length + " cells under " + rows.get(0));
    }
    rows.add(Arrays.stream(cells).map(TextTable::show).toList());
    return this;
  }

  /** Returns the titles and the rows, aligned. */
  public List<String> lines() {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int width = 0;
      for (List<String> row : rows) {
        width = Math.max(width, row.get(column).length());
      }
      boolean right = isNumeric(column);
      for (int i = 0; i < rows.size(); i++) {
        String cell = rows.get(i).get(column);
        String padding = " ".repeat(width - cell.length());
        lines.get(i).append(right ? padding + cell : cell + padding).append("  ");
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing()).toList();
  }

  @Override
  public String toString() {
    return String.join("\n", lines()) + "\n";
  }

  List<List<String>> rows() {
    return rows;
  }

  boolean isNumeric(int column) {
    return rows.stream().skip(1).allMatch(row -> row.get(column).matches("[-+]?[\\d.,]*( ?%)?"));
  }

  private static String show(Object cell) {
    if (cell instanceof Double value) {
      return value.isNaN() ? "-" : String.format(Locale.ROOT, "%.3f", value);
    }
    return cell.toString().replaceAll("\\p{Cc}", "?");
  }
}
