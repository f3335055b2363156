package dev.fieldfix.io;

import dev.fieldfix.io.Lines.Line;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The one reader under every table: a cursor over its rows, in constant memory. */
final class Table implements AutoCloseable {
  private static final int HEAD_LINES = 200;
  private static final int HEAD_CHARACTERS = 1 << 20;

  private final InputFile file;
  private final Ids ids;
  private final Log log;
  private final Lines lines;
  private final Deque<Line> head = new ArrayDeque<>();
  private final Layout layout;
  private final Numbers numbers;
  private final Times times;
  private final List<String> cells = new ArrayList<>();
  private final LastLine lastLine = new LastLine();
  private Line line = new Line("", 0, true);
  private boolean warnedOfCut;

  /** Opens a table at the header that {@code suits}; {@code expected} shows one to the user. */
  Table(InputFile file, Names names, Log log, String expected, Predicate<Header> suits) {
    this.file = file;
    ids = new Ids(names, message -> log.warning(file.name() + ": " + message));
    this.log = log;
    lines = new Lines(file);
    try {
      layout = findLayout(expected, suits);
    } catch (RuntimeException e) {
      lines.close();
      throw e;
    }
    numbers = new Numbers(layout.delimiter());
    times = new Times(numbers);
    for (Line ahead : head) {
      if (!Layout.isComment(ahead.text())) {
        Cells.split(ahead.text(), layout.delimiter(), cells);
        cells.forEach(numbers::observe);
      }
    }
  }

  Header header() {
    return layout.header();
  }

  /** Moves to the next row and runs {@code read} on it. Returns false at the end. */
  boolean next(Runnable read) {
    while (advance()) {
      if (!line.ended() && (lines.truncated() || lastLine.looksCut(cells))) {
        warnOfCut();
        continue;
      }
      try {
        checkWidth();
        read.run();
        lastLine.observe(cells);
        return true;
      } catch (BadInputException e) {
        if (line.ended() || !lastLine.explains(cells, header().titles().size())) {
          throw e;
        }
        warnOfCut();
      }
    }
    if (lines.truncated()) {
      warnOfCut();
    }
    return false;
  }

  /** Says that a program wrote the table, so that a last number with fewer decimals is cut. */
  void expectEvenDecimals() {
    lastLine.expectEvenDecimals();
  }

  /** Returns a cell, which is empty if the table or the row lacks it. */
  String text(Column column) {
    return column.isPresent() && column.index() < cells.size() ? cells.get(column.index()) : "";
  }

  /** Returns a value in the base unit, or NaN if it is missing. */
  double number(Column column) {
    try {
      return column.isPresent() ? column.convert(numbers.parse(text(column))) : Double.NaN;
    } catch (IllegalArgumentException e) {
      throw refuse(column, String.valueOf(e.getMessage()));
    }
  }

  double finite(Column column) {
    double value = number(column);
    if (!Double.isFinite(value)) {
      throw refuse(column, "is not a number; fill it in or remove the row");
    }
    return value;
  }

  long time(Column column) {
    try {
      return times.parse(text(column), column);
    } catch (IllegalArgumentException e) {
      throw refuse(column, String.valueOf(e.getMessage()));
    }
  }

  /** Returns the key of the id in a cell, or of {@code fallback} if there is no such column. */
  int key(Column column, String fallback) {
    try {
      return ids.key(column.isPresent() ? text(column) : fallback, column);
    } catch (BadInputException e) {
      throw refuse(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the ids met so far, as they were written. */
  Set<String> ids() {
    return ids.seen();
  }

  /** Refuses a row that stops before a column. */
  void require(Column column) {
    if (column.index() >= cells.size()) {
      throw refuse(
          "the row stops before " + Cells.show(column.title()) + "; complete or remove it");
    }
  }

  long lineNumber() {
    return line.number();
  }

  BadInputException refuse(String cause) {
    return file.refuse(line.number(), cause);
  }

  BadInputException refuse(Column column, String cause) {
    return refuse(Cells.show(text(column)) + " under " + Cells.show(column.title()) + " " + cause);
  }

  @Override
  public void close() {
    lines.close();
  }

  private Layout findLayout(String expected, Predicate<Header> suits) {
    List<Line> first = new ArrayList<>();
    int characters = 0;
    for (Line next = lines.next(); next != null; next = lines.next()) {
      if (!next.text().isBlank()) {
        first.add(next);
        characters += next.text().length();
      }
      if (first.size() == HEAD_LINES || characters > HEAD_CHARACTERS) {
        break;
      }
    }
    if (first.isEmpty()) {
      throw file.refuse("the file is empty; it needs a header such as " + expected);
    }
    Layout found = Layout.find(file, first, suits);
    if (found == null) {
      Line shown =
          first.stream().filter(l -> !Layout.isComment(l.text())).findFirst().orElse(first.get(0));
      throw file.refuse(
          shown.number(),
          "no header names the columns needed: found "
              + Cells.show(shown.text())
              + "; start the table with "
              + expected);
    }
    head.addAll(first.subList(found.index() + 1, first.size()));
    return found;
  }

  private @Nullable Line nextLine() {
    return head.isEmpty() ? lines.next() : head.poll();
  }

  /** Skips comments, empty rows, and the header again where files were joined. */
  private boolean advance() {
    for (Line next = nextLine(); next != null; next = nextLine()) {
      line = next;
      if (!Layout.isComment(line.text())) {
        splitRow();
        if (!isEmptyFrom(0) && !cells.equals(header().titles())) {
          return true;
        }
      }
    }
    return false;
  }

  private void splitRow() {
    while (!Cells.split(line.text(), layout.delimiter(), cells)) {
      Line more = nextLine();
      if (more == null && !line.ended() && line.text().indexOf('\n') < 0) {
        cells.clear();
        warnOfCut();
        return;
      }
      if (more == null || line.text().length() > Limits.LINE_LENGTH) {
        throw refuse("a quote opens here and never closes; close or remove it");
      }
      line = new Line(line.text() + "\n" + more.text(), line.number(), more.ended());
    }
  }

  private void checkWidth() {
    int width = header().titles().size();
    if (!isEmptyFrom(width) && !cells.get(width).startsWith("#")) {
      throw refuse(
          "the row has "
              + cells.size()
              + " cells and the header "
              + width
              + "; quote cells that hold the delimiter, and use semicolons with decimal commas");
    }
  }

  private boolean isEmptyFrom(int first) {
    for (int i = first; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private void warnOfCut() {
    if (!warnedOfCut) {
      log.warning(file.name() + ": the last line is cut short and is left out");
    }
    warnedOfCut = true;
  }
}
