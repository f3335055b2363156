package dev.fieldfix.io;

/**
 * Where a table holds a field.
 *
 * @param scale the size of the header's unit in metres, seconds and so on; NaN if it gives none
 */
record Column(int index, String title, double scale) {
  static final Column ABSENT = new Column(-1, "", Double.NaN);

  boolean isPresent() {
    return index >= 0;
  }

  boolean hasUnit() {
    return !Double.isNaN(scale);
  }

  /** Converts to the base unit. Dividing gives 1234 mm the very bits of 1.234 m. */
  double convert(double value) {
    if (scale == 0.001 || scale == 0.01) {
      return value / Math.rint(1 / scale);
    }
    return hasUnit() ? value * scale : value;
  }
}
