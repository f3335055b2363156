package dev.fieldfix.report;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import java.util.Arrays;
import java.util.List;

/** A plan of a site, with x and y at one scale. Each call adds to the layer that it names. */
public final class MapChart extends Chart {
  public MapChart(String title) {
    super("map", title);
  }

  /** Names the axes, which are otherwise x and y in metres. */
  public MapChart axes(String xLabel, String yLabel) {
    set("xLabel", xLabel);
    set("yLabel", yLabel);
    return this;
  }

  /** Fixes the values at the ends of the colours, so that two maps can be compared. */
  public MapChart colours(double least, double most) {
    set("colours", rounded(least, most));
    return this;
  }

  /** Marks and labels the site's anchors. */
  public MapChart anchors(Site site, Names names) {
    for (int i = 0; i < site.size(); i++) {
      add("anchors", "anchors", List.of(rounded(site.x(i), site.y(i)), names.name(site.key(i))));
    }
    return this;
  }

  /** Marks a point; the label may be empty. */
  public MapChart point(String layer, String label, double x, double y) {
    add("marks", layer, List.of(rounded(x, y), label));
    return this;
  }

  /** Extends a path. A NaN lifts the pen. */
  public MapChart pathTo(String layer, double x, double y) {
    add("line", layer, rounded(x, y));
    return this;
  }

  /** Extends a dashed path, as for the truth. */
  public MapChart dashedTo(String layer, double x, double y) {
    add("dashed", layer, rounded(x, y));
    return this;
  }

  public MapChart link(String layer, double x1, double y1, double x2, double y2) {
    add("links", layer, rounded(x1, y1, x2, y2));
    return this;
  }

  /** Draws a fix's 95% ellipse, if it has one. */
  public MapChart ellipse(String layer, Fix fix) {
    return ellipse(layer, fix.x, fix.y, fix.covXx, fix.covXy, fix.covYy);
  }

  public MapChart ellipse(
      String layer, double x, double y, double covXx, double covXy, double covYy) {
    double mean = (covXx + covYy) / 2;
    double spread = Math.hypot((covXx - covYy) / 2, covXy);
    double major = Math.sqrt(Score.CHI2_95 * (mean + spread));
    double minor = Math.sqrt(Score.CHI2_95 * Math.max(0, mean - spread));
    if (Double.isFinite(x + y + major)) {
      add("ellipses", layer, rounded(x, y, major, minor, Math.atan2(2 * covXy, covXx - covYy) / 2));
    }
    return this;
  }

  /**
   * Colours a rectangle with a grid of cells, {@code values[row][column]}, whose first row lies at
   * {@code yMin}. Cells that are not finite stay blank. A map has one such grid.
   */
  public MapChart heat(
      String label, double xMin, double yMin, double xMax, double yMax, double[][] values) {
    set(
        "heat",
        List.of(
            label,
            rounded(xMin, yMin, xMax, yMax),
            Arrays.stream(values).map(Chart::rounded).toList()));
    return this;
  }
}
