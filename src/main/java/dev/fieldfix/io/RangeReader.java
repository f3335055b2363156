package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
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
  private final Runnable readRow;
  private final UnitCheck units;
  private final List<Range> head;
  private boolean anchorSeen;

  private RangeReader(InputFile file, Table table, Names names, Site site, Log log) {
    this.file = file;
    this.table = table;
    this.names = names;
    this.site = site;
    table.expectEvenDecimals();
    RangeColumns found = new RangeColumns(table, names, site, log);
    columns = found;
    readRow = () -> found.read(ahead);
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
    Table table =
        new Table(
            file,
            names,
            log,
            "time,from,to,range, or time and one column for each anchor id",
            header -> RangeColumns.areIn(header, names, site));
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
