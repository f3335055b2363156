package dev.fieldfix.io;

import dev.fieldfix.io.Lines.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A table's header and delimiter, and the index of the header among the first lines. */
record Layout(Header header, char delimiter, int index) {
  private static final char[] DELIMITERS = {',', ';', '\t', '|', ' '};

  /**
   * Finds the header below any title. A title or comment can hold the columns' names as well, so
   * the header is the last line to name them before a row of numbers. One in a comment, as NumPy
   * writes it, serves only where there is no other.
   */
  static @Nullable Layout find(InputFile file, List<Line> head, Predicate<Header> suits) {
    Layout found = null;
    boolean foundInComment = true;
    for (int i = 0; i < head.size(); i++) {
      String text = head.get(i).text();
      boolean comment = isComment(text);
      if (comment && !foundInComment) {
        continue;
      }
      Layout layout = parse(file, head.get(i), i, suits);
      if (layout != null) {
        found = layout;
        foundInComment = comment;
      } else if (found != null && !comment && found.looksLikeRow(text)) {
        break;
      }
    }
    return found;
  }

  static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("#") || text.startsWith("//");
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
