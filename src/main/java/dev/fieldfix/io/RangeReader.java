package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Streams a range log in constant memory. Failure markers pass through as they are, or as NaN, for
 * the estimator to count.
 */
public final class RangeReader implements AutoCloseable {
  private static final int HEAD_RANGES = 2_000;

  private final InputFile file;
  private final Names names;
  private final Site site;
  private final Table table;
  private final RangeColumns columns;
  private final Queue<Range> ahead = new ArrayDeque<>();
  private final Queue<Long> linesAhead = new ArrayDeque<>();
  private final Runnable readRow;
  private final UnitCheck units;
  private final List<Range> head;
  private boolean anchorSeen;
  private long line;

  private RangeReader(InputFile file, Table table, Names names, Site site, Log log) {
    this.file = file;
    this.table = table;
    this.names = names;
    this.site = site;
    table.expectEvenDecimals();
    RangeColumns found = new RangeColumns(table, names, site, log);
    columns = found;
    Queue<Range> ranges = ahead;
    Queue<Long> lines = linesAhead;
    readRow =
        () -> {
          found.read(ranges);
          while (lines.size() < ranges.size()) {
            lines.add(table.lineNumber());
          }
        };
    units = new UnitCheck(site, table.header(), columns.rangeColumn());
    boolean more = true;
    while (more && ahead.size() < HEAD_RANGES) {
      more = table.next(readRow);
    }
    head = List.copyOf(ahead);
    if (head.isEmpty()) {
      throw file.refuse("no ranges under the header; check that the log was recorded");
    }
    head.forEach(this::inspect);
    units.finish();
    if (site.size() == 0) {
      units.judgeBySize(head);
    }
    if (!columns.timeColumn().hasUnit() && UnitCheck.timesLookLikeMilliseconds(head)) {
      log.warning(
          file.name()
              + ": times are read as seconds, yet they step like milliseconds;"
              + " name the column time_ms or time_s");
    }
    if (!more) {
      requireAnchor();
    }
  }

  /** Opens a log, and refuses it if its head does not fit the site's unit. */
  public static RangeReader open(InputFile file, Names names, Site site, Log log) {
    return open(file, names, site, log, header -> RangeColumns.areIn(header, names, site));
  }

  /** Opens the log of a standing network, which needs no times. Without them, all are 0. */
  public static RangeReader openStanding(InputFile file, Names names, Site site, Log log) {
    return open(
        file,
        names,
        site,
        log,
        header -> RangeColumns.isLong(header) || RangeColumns.areIn(header, names, site));
  }

  private static RangeReader open(
      InputFile file, Names names, Site site, Log log, Predicate<Header> suits) {
    Table table =
        new Table(
            file,
            names,
            log,
            "time,from,to,range, or time and one column for each anchor id",
            suits);
    try {
      return new RangeReader(file, table, names, site, log);
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  /**
   * Returns the first 2,000 or so ranges, which {@link #next} gives as well. Do not change them.
   */
  public List<Range> head() {
    return head;
  }

  /** Shows the ranges that are read ahead to a check, and adds the file and line to its refusal. */
  public void preview(Consumer<Range> check) {
    Iterator<Long> lines = linesAhead.iterator();
    for (Range range : ahead) {
      line = lines.next();
      try {
        check.accept(range);
      } catch (BadInputException e) {
        throw atLine(e);
      }
    }
  }

  /** Returns a refusal of the range last given, with its file and line in front. */
  public BadInputException atLine(BadInputException refusal) {
    return file.refuse(line, String.valueOf(refusal.getMessage()));
  }

  /** Reads the next range. Returns false at the end, or refuses if no id was an anchor's. */
  public boolean next(Range into) {
    if (ahead.isEmpty()) {
      if (!table.next(readRow)) {
        units.finish();
        requireAnchor();
        return false;
      }
      if (!anchorSeen || !units.isSettled()) {
        ahead.forEach(this::inspect);
      }
    }
    into.setTo(ahead.remove());
    line = linesAhead.remove();
    return true;
  }

  @Override
  public void close() {
    table.close();
  }

  private void inspect(Range range) {
    anchorSeen |= site.indexOf(range.from) >= 0 || site.indexOf(range.to) >= 0;
    units.add(range);
  }

  private void requireAnchor() {
    if (!anchorSeen && site.size() > 0) {
      throw file.refuse(
          "no id matches an anchor: the log has "
              + some(table.ids().stream().sorted())
              + " and the anchors are "
              + some(IntStream.range(0, site.size()).mapToObj(i -> names.name(site.key(i))))
              + "; spell them alike, in the same case");
    }
  }

  private static String some(Stream<String> ids) {
    return ids.limit(5).map(Cells::show).collect(Collectors.joining(", "));
  }
}
