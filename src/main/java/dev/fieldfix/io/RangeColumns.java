package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  private static final String DEFAULT_NODE = "tag";

  private record Wide(Column column, int anchor) {}

  private final Table table;
  private final Column time;
  private final Column from;
  private final Column to;
  private final Column range;
  private final Column sigma;
  private final Column rxPower;
  private final Column firstPathPower;
  private final List<Wide> wide;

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
    wide = isLong(header) ? List.of() : anchorColumns(header, names, site);
    Column maybeNode = header.find(Field.NODE);
    if (!from.isPresent() && wide.isEmpty() && maybeNode.isPresent() && !maybeNode.equals(to)) {
      log.warning(
          "the ranges are all taken as one node's; if "
              + Cells.show(maybeNode.title())
              + " holds the nodes, name it from");
    }
    if (!wide.isEmpty()) {
      List<String> unused = new ArrayList<>(header.titles());
      wide.forEach(each -> unused.remove(each.column().title()));
      unused.removeAll(List.of("", time.title(), from.title()));
      if (!unused.isEmpty()) {
        log.warning("these columns name no anchor and are not used: " + String.join(", ", unused));
      }
    }
  }

  static boolean areIn(Header header, Names names, Site site) {
    return header.has(Field.TIME)
        && (isLong(header) || !anchorColumns(header, names, site).isEmpty());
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
    for (Wide each : wide) {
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

  /** Finds the titles that are an anchor's id, perhaps with a unit or a word for range. */
  private static List<Wide> anchorColumns(Header header, Names names, Site site) {
    Map<String, Integer> loose = new HashMap<>();
    for (int i = 0; i < site.size(); i++) {
      loose.merge(
          names.name(site.key(i)).toLowerCase(Locale.ROOT), site.key(i), (a, b) -> Names.NONE);
    }
    Map<String, Double> units = Quantity.LENGTH.units();
    List<Wide> found = new ArrayList<>();
    for (int i = 0; i < header.titles().size(); i++) {
      String title = header.titles().get(i);
      int key = Names.keyOf(IdCell.unguard(title));
      double scale = Double.NaN;
      if (site.indexOf(key) < 0) {
        String id = title.toLowerCase(Locale.ROOT).replaceFirst("[)\\]]$", "");
        String unit = id.replaceFirst("^.*[_ (\\[]", "");
        if (!unit.equals(id) && units.containsKey(unit)) {
          scale = units.get(unit);
          id = id.substring(0, id.length() - unit.length()).replaceFirst("[_ (\\[]+$", "");
        }
        id =
            id.replaceAll(
                "^field\\.|^(range|distance|dist|d|r)[_ ]|[_ ](range|distance|dist)$", "");
        key = loose.getOrDefault(id, Names.NONE);
      }
      int anchor = key;
      if (anchor != Names.NONE) {
        if (found.stream().anyMatch(other -> other.anchor() == anchor)) {
          throw header.refuse("two columns name the anchor " + names.name(anchor) + "; remove one");
        }
        found.add(new Wide(new Column(i, title, scale), anchor));
      }
    }
    return found;
  }
}
