package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** Turns a row of a range log into ranges: one in the long form, one an anchor in the wide. */
final class RangeColumns {
  private static final Field FROM =
      Field.of(
          Quantity.TEXT,
          "from fromid tag tagid tagname initiator src source node nodeid mobile device");
  private static final Field TO =
      Field.of(
          Quantity.TEXT,
          "to toid anchor anchorid anchorname responder dst dest destination"
              + " target beacon beaconid peer neighbour neighbor id name");
  private static final Field RANGE = Field.of(Quantity.LENGTH, "range distance dist d r rng");
  private static final Field SIGMA =
      Field.of(Quantity.LENGTH, "sigma std stddev stdev sd rangesigma rangestd");
  private static final Field RX_POWER =
      Field.of(Quantity.DECIBELS, "rxpower rssi rxlevel rxrssi rss");
  private static final Field FP_POWER =
      Field.of(Quantity.DECIBELS, "fppower firstpathpower fprssi fplevel fpp");
  private static final String WORDS = "range|distance|dist|d|r";
  private static final String DEFAULT_NODE = "tag";

  private final Table table;
  private final Column time;
  private final Column from;
  private final Column to;
  private final Column range;
  private final Column sigma;
  private final Column rxPower;
  private final Column firstPathPower;
  private final List<AnchorColumn> wide;

  RangeColumns(Table table, Names names, Site site, Log log) {
    this.table = table;
    Header header = table.header();
    time = header.find(Field.TIME);
    from = header.find(FROM);
    to = header.find(TO);
    range = header.find(RANGE);
    sigma = header.find(SIGMA);
    rxPower = header.find(RX_POWER);
    firstPathPower = header.find(FP_POWER);
    wide =
        isLong(header) ? List.of() : AnchorColumn.find(header, names, site, Quantity.LENGTH, WORDS);
    Column maybeNode = header.find(Field.NODE);
    if (!from.isPresent() && wide.isEmpty() && maybeNode.isPresent() && !maybeNode.equals(to)) {
      log.warning(
          "the ranges are all taken as one node's; if "
              + Cells.show(maybeNode.title())
              + " holds the nodes, name it from");
    }
    if (!wide.isEmpty()) {
      AnchorColumn.warnOfOthers(header, wide, List.of(time, from), log);
    }
  }

  static boolean areIn(Header header, Names names, Site site) {
    return header.has(Field.TIME)
        && (isLong(header)
            || !AnchorColumn.find(header, names, site, Quantity.LENGTH, WORDS).isEmpty());
  }

  /** Returns the column of the ranges, or the first of them. */
  Column rangeColumn() {
    return wide.isEmpty() ? range : wide.get(0).column();
  }

  Column timeColumn() {
    return time;
  }

  /** Adds at least one range, so that a row with nothing usable still marks its time. */
  void read(Queue<Range> into) {
    long timeNanos = time.isPresent() ? table.time(time) : 0;
    int node = table.key(from, DEFAULT_NODE);
    if (wide.isEmpty()) {
      table.require(range);
      Range read = new Range().set(timeNanos, node, table.key(to, ""), table.number(range));
      double deviation = table.number(sigma);
      read.sigmaMetres = deviation > 0 && Double.isFinite(deviation) ? deviation : Double.NaN;
      if (!sigma.hasUnit()) {
        read.sigmaMetres = range.convert(read.sigmaMetres);
      }
      read.rxPowerDbm = table.number(rxPower);
      read.firstPathPowerDbm = table.number(firstPathPower);
      into.add(read);
      return;
    }
    List<Range> row = new ArrayList<>();
    for (AnchorColumn each : wide) {
      if (!table.text(each.column()).isEmpty()) {
        row.add(new Range().set(timeNanos, node, each.anchor(), table.number(each.column())));
      }
    }
    if (row.isEmpty()) {
      row.add(new Range().set(timeNanos, node, wide.get(0).anchor(), Double.NaN));
    }
    into.addAll(row);
  }

  static boolean isLong(Header header) {
    return header.has(TO) && header.has(RANGE);
  }
}
