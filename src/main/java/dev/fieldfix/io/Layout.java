package dev.fieldfix.io;

import dev.fieldfix.io.Lines.Line;
import dev.fieldfix.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table's header and delimiter, and the index of the header among the first lines. */
record Layout(Header header, char delimiter, int index) {
  private static final char[] DELIMITERS = {',', ';', '\t', '|', ' '};
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(DIV/0!|N/A|VALUE!|REF!|NUM!|NAME\\?)");

  /**
   * Finds the header below any title. A title or comment can hold the columns' names as well, so
   * the header is the last line to name them before a row of numbers. One in a comment, as NumPy
   * writes it, serves only where there is no other.
   */
  static @Nullable Layout find(InputFile file, List<Line> head, Predicate<Header> suits) {
    Layout found = null;
    BadInputException objection = null;
    boolean foundInComment = true;
    for (int i = 0; i < head.size(); i++) {
      String text = head.get(i).text();
      boolean comment = isComment(text);
      if (comment && !foundInComment) {
        continue;
      }
      if (found != null && text.matches("-?\\d.*") && found.looksLikeRow(text)) {
        break; // A tag called "t" must not make a header of its first row.
      }
      Layout layout = null;
      try {
        layout = parse(file, head.get(i), i, suits);
      } catch (BadInputException e) {
        objection = e; // It stands only if no later line is the header.
      }
      if (layout != null) {
        found = layout;
        objection = null;
        foundInComment = comment;
      } else if (found != null && !comment && found.looksLikeRow(text)) {
        break;
      }
    }
    if (objection != null) {
      throw objection;
    }
    return found == null ? null : found.withUnitsRow(head);
  }

  /** Folds a row of units below the header, as data loggers write it, into the titles. */
  private Layout withUnitsRow(List<Line> head) {
    if (index + 1 == head.size() || isComment(head.get(index + 1).text())) {
      return this;
    }
    List<String> cells = new ArrayList<>();
    Cells.split(head.get(index + 1).text(), delimiter, cells);
    List<String> titles = new ArrayList<>(header.titles());
    if (cells.size() != titles.size()
        || cells.stream().anyMatch(cell -> cell.matches("[-+]?\\d.*"))
        || cells.stream().noneMatch(Quantity::isUnit)) {
      return this;
    }
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).matches(".*\\p{L}.*")) {
        titles.set(i, titles.get(i) + " (" + cells.get(i).replaceAll("[()\\[\\]]", "") + ")");
      }
    }
    return new Layout(header.retitled(titles), delimiter, index + 1);
  }

  static boolean isComment(String line) {
    String text = line.stripLeading();
    if (text.startsWith("#")) {
      return !SPREADSHEET_ERROR.matcher(text).lookingAt();
    }
    return text.startsWith("//") || text.startsWith("```");
  }

  private boolean looksLikeRow(String text) {
    List<String> cells = new ArrayList<>();
    Cells.split(text, delimiter, cells);
    return cells.size() >= header.titles().size()
        && cells.stream().anyMatch(cell -> cell.matches("-?[\\d.,]+"));
  }

  private static @Nullable Layout parse(
      InputFile file, Line line, int index, Predicate<Header> suits) {
    List<String> cells = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      String text = line.text();
      if (delimiter == ' ') {
        text = text.replaceFirst("^\\s*(#+|//|% )", "").replaceAll("(?<=\\S) ([(\\[])", "$1");
      }
      Cells.split(text, delimiter, cells);
      if (cells.size() > 1) {
        Header header = new Header(file, line.number(), cells);
        if (suits.test(header)) {
          return new Layout(header, delimiter, index);
        }
      }
    }
    return null;
  }
}
