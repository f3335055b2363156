package dev.fieldfix.io;

import org.jspecify.annotations.Nullable;

/** Reads a table's positions, given as {@code x,y[,z]} or {@code lat,lon[,alt]}. */
final class Positions {
  private static final double FARTHEST_METRES = 1e8;

  private final Table table;
  private final boolean geographic;
  private final Column first;
  private final Column second;
  private final Column height;
  private @Nullable GeoOrigin origin;

  /** With no origin, the first latitude and longitude become it, at altitude 0. */
  Positions(Table table, @Nullable GeoOrigin origin) {
    this.table = table;
    this.origin = origin;
    Header header = table.header();
    geographic = !(header.has(Field.X) && header.has(Field.Y));
    first = header.find(geographic ? Field.LATITUDE : Field.X);
    second = header.find(geographic ? Field.LONGITUDE : Field.Y);
    height = header.find(Field.Z);
  }

  static boolean areIn(Header header) {
    return (header.has(Field.X) && header.has(Field.Y))
        || (header.has(Field.LATITUDE) && header.has(Field.LONGITUDE));
  }

  boolean areGeographic() {
    return geographic;
  }

  boolean haveUnit() {
    return first.hasUnit();
  }

  boolean isMissing() {
    table.require(first);
    table.require(second);
    return Double.isNaN(table.number(first) + table.number(second));
  }

  @Nullable GeoOrigin origin() {
    return origin;
  }

  /** Returns the row's x, y and z, which is NaN if not given. */
  double[] read() {
    double a = coordinate(first);
    double b = coordinate(second);
    double z = Double.isNaN(table.number(height)) ? Double.NaN : coordinate(height);
    if (!geographic) {
      return new double[] {a, b, z};
    }
    if (!GeoOrigin.isOnEarth(a, b)) {
      throw table.refuse(
          "latitude "
              + a
              + " and longitude "
              + b
              + " are not on Earth; give decimal degrees,"
              + " and check that the columns are not swapped");
    }
    if (origin == null) {
      origin = new GeoOrigin(a, b, 0);
    }
    double[] local = origin.toLocal(a, b, Double.isNaN(z) ? origin.altitudeMetres() : z);
    local[2] = Double.isNaN(z) ? z : local[2];
    return local;
  }

  private double coordinate(Column column) {
    double value = table.finite(column);
    if (Math.abs(value) > FARTHEST_METRES) {
      throw table.refuse(
          column, "is too large for metres; check it, or put its unit in the header");
    }
    return value;
  }
}
