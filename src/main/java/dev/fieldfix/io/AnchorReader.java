package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and checks an anchors table. */
final class AnchorReader {
  private static final Field ID =
      Field.of(
          Quantity.TEXT,
          "id anchorid anchor name anchorname node nodeid sensor sensorid"
              + " beacon beaconid label address addr station device");

  /** No site is this small in metres, and in degrees it is 20 km. */
  private static final double WIDEST_IN_DEGREES = 0.2;

  private record Row(long line, double x, double y, double z) {
    List<Double> place() {
      return List.of(x, y, z);
    }
  }

  private AnchorReader() {}

  static Anchors read(InputFile file, Names names, @Nullable GeoOrigin origin, Log log) {
    Map<Integer, Row> rows = new LinkedHashMap<>();
    try (Table table =
        new Table(
            file,
            names,
            log,
            "id,x,y[,z] or id,lat,lon[,alt]",
            h -> h.has(ID) && Positions.areIn(h))) {
      Column id = table.header().find(ID);
      Positions positions = new Positions(table, origin);
      while (table.next(() -> add(table, id, positions, rows))) {
        if (rows.size() > Site.MAX_ANCHORS) {
          throw table.refuse(
              "more than the limit of " + Site.MAX_ANCHORS + " anchors; split the site");
        }
      }
      if (rows.isEmpty()) {
        throw file.refuse("no anchors under the header; add a row for each");
      }
      if (rows.size() > 2 && rows.values().stream().map(Row::place).distinct().count() == 1) {
        throw file.refuse("all anchors have the same position; give each its own");
      }
      if (!positions.areGeographic() && !positions.haveUnit() && lookLikeDegrees(rows.values())) {
        throw table
            .header()
            .refuse(
                "x and y look like degrees, since as metres the anchors would almost touch; name the"
                    + " columns lon and lat (longitude, latitude), or x_m and y_m if they are metres");
      }
      return new Anchors(site(file, rows), positions.origin());
    }
  }

  private static void add(Table table, Column id, Positions positions, Map<Integer, Row> rows) {
    if (table.text(id).matches("(?i)(grand )?totals?|sum|average")) {
      throw table.refuse(id, "looks like a row of totals; remove it, or rename the anchor");
    }
    double[] at = positions.read();
    Row earlier =
        rows.putIfAbsent(table.key(id, ""), new Row(table.lineNumber(), at[0], at[1], at[2]));
    if (earlier != null) {
      throw table.refuse(
          "duplicate anchor id "
              + Cells.show(table.text(id))
              + ", also on line "
              + earlier.line()
              + "; give each anchor one row and its own id");
    }
  }

  private static Site site(InputFile file, Map<Integer, Row> rows) {
    boolean heights = rows.values().stream().anyMatch(row -> !Double.isNaN(row.z()));
    Site site = new Site(Site.MAX_ANCHORS, heights);
    rows.forEach(
        (key, row) -> {
          if (!site.put(key, row.x(), row.y(), row.z())) {
            throw file.refuse(
                row.line(), "this anchor has no height and others do; give all or none");
          }
        });
    return site;
  }

  private static boolean lookLikeDegrees(Collection<Row> rows) {
    DoubleSummaryStatistics x = rows.stream().mapToDouble(Row::x).summaryStatistics();
    DoubleSummaryStatistics y = rows.stream().mapToDouble(Row::y).summaryStatistics();
    double extent = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
    double offset = Math.max(Math.abs(x.getAverage()), Math.abs(y.getAverage()));
    boolean finerThanMillimetres =
        rows.stream().anyMatch(row -> isFine(row.x()) || isFine(row.y()));
    return extent > 0
        && extent < (finerThanMillimetres ? WIDEST_IN_DEGREES : 0.02)
        && offset > 10 * extent
        && offset <= 360;
  }

  private static boolean isFine(double value) {
    return Math.abs(value * 1000 - Math.rint(value * 1000)) > 1e-6;
  }
}
