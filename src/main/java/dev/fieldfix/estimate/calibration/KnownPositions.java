package dev.fieldfix.estimate.calibration;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Truth;

/** True distances, from the anchors and, for other nodes, from a table of where they were. */
public final class KnownPositions {
  private final Site site;
  private final Truth truth;
  private final Fix one = new Fix();
  private final Fix other = new Fix();

  public KnownPositions(Site site, Truth truth) {
    this.site = site;
    this.truth = truth;
  }

  /** Returns by how much a range exceeds the true distance, or NaN if it cannot be judged. */
  public double errorOf(Range range) {
    if (!range.isPlausible()
        || range.from == range.to
        || !find(range.from, range.timeNanos, one)
        || !find(range.to, range.timeNanos, other)) {
      return Double.NaN;
    }
    double rise = site.hasHeights() ? one.z - other.z : 0;
    if (Double.isNaN(rise)) {
      throw new BadInputException(
          "the anchors have heights and the truth has none; add a z column to it");
    }
    return range.metres - Math.hypot(Math.hypot(one.x - other.x, one.y - other.y), rise);
  }

  private boolean find(int node, long timeNanos, Fix into) {
    int anchor = site.indexOf(node);
    if (anchor < 0) {
      return truth.at(node, timeNanos, into);
    }
    into.x = site.x(anchor);
    into.y = site.y(anchor);
    into.z = site.z(anchor);
    return true;
  }
}
