package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Notices a height, area or origin that was given in another frame than the anchors. */
final class FrameCheck {
  /** A node may be this far from any anchors, and as far again as they spread. */
  private static final double NEAR_METRES = 50;

  /** No site that a flat frame suits is this far from its origin, and all of UTM's are. */
  private static final double FARTHEST_ORIGIN_METRES = 100_000;

  private FrameCheck() {}

  static void run(Anchors anchors, Space space, Log log) {
    Site site = anchors.site();
    DoubleSummaryStatistics x = span(site, site::x);
    DoubleSummaryStatistics y = span(site, site::y);
    DoubleSummaryStatistics z = span(site, site::z);
    double near = NEAR_METRES + Math.hypot(x.getMax() - x.getMin(), y.getMax() - y.getMin());
    if (site.hasHeights() && gap(z, space.zMin(), space.zMax()) > near) {
      log.warning(
          "--height is far from the anchors, which have z from "
              + describe(z)
              + ". Give it on their scale, not above the floor");
    }
    if (Math.max(gap(x, space.xMin(), space.xMax()), gap(y, space.yMin(), space.yMax())) > near) {
      log.warning(
          "--area is far from the anchors, which have x from "
              + describe(x)
              + " and y from "
              + describe(y)
              + ". Give it in their metres");
    }
    double fromOrigin = Math.hypot(gap(x, 0, 0), gap(y, 0, 0));
    if (anchors.origin() != null && fromOrigin > FARTHEST_ORIGIN_METRES) {
      log.warning(
          "the anchors lie "
              + Math.round(fromOrigin / 1000)
              + " km from --origin, which is where x = y = 0. Check its order, LAT,LON, and"
              + " leave it out for map coordinates");
    }
  }

  private static DoubleSummaryStatistics span(Site site, IntToDoubleFunction coordinate) {
    return IntStream.range(0, site.size()).mapToDouble(coordinate).summaryStatistics();
  }

  /** Returns how far an interval lies outside the span, or NaN if it has no limits. */
  private static double gap(DoubleSummaryStatistics span, double low, double high) {
    return Math.max(0, Math.max(low - span.getMax(), span.getMin() - high));
  }

  private static String describe(DoubleSummaryStatistics span) {
    return String.format(Locale.ROOT, "%.1f to %.1f m", span.getMin(), span.getMax());
  }
}
