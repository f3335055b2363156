package dev.fieldfix.report;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** A sample, for each anchor, of how much longer its ranges are than the fixes imply. */
final class Residuals {
  private static final int MOST_DOTS = 24_000;
  private static final double STALE_SECONDS = 2;

  private record Residual(double seconds, double metres) {}

  private final Site site;
  private final Map<Integer, Thinned<Residual>> byAnchor = new TreeMap<>();
  private final long[] counts;

  Residuals(Site site) {
    this.site = site;
    counts = new long[site.size()];
  }

  /** Compares a range with the tag's latest fix, carried to the range's time. */
  void add(Range range, int anchor, Fix fix, double seconds) {
    counts[anchor]++;
    double ahead = (range.timeNanos - fix.timeNanos) / 1e9;
    if (!range.isPlausible() || Double.isNaN(fix.x) || Math.abs(ahead) > STALE_SECONDS) {
      return;
    }
    double dx = fix.x + orZero(fix.vx) * ahead - site.x(anchor);
    double dy = fix.y + orZero(fix.vy) * ahead - site.y(anchor);
    double dz = orZero(fix.z - site.z(anchor));
    double metres = range.metres - Math.sqrt(dx * dx + dy * dy + dz * dz);
    byAnchor
        .computeIfAbsent(anchor, unused -> new Thinned<>(Math.min(1_000, MOST_DOTS / site.size())))
        .offer(() -> new Residual(seconds, metres));
  }

  void addTo(Page page, Names names, String timeLabel) {
    XyChart chart =
        new XyChart("Residuals by anchor", timeLabel, "range less the fix's distance (m)");
    TextTable table =
        new TextTable(
            "anchor", "ranges", "median residual (m)", "5th percentile", "95th percentile");
    // A few wild ranges would flatten the chart.
    double[] sizes =
        byAnchor.values().stream()
            .flatMap(sample -> sample.items().stream())
            .mapToDouble(residual -> Math.abs(residual.metres()))
            .sorted()
            .toArray();
    double limit = sizes.length == 0 ? 0 : 3 * percentile(sizes, 95);
    byAnchor.forEach(
        (anchor, sample) -> {
          String id = names.name(site.key(anchor));
          sample.items().stream()
              .filter(r -> Math.abs(r.metres()) <= limit)
              .forEach(r -> chart.dot(id, r.seconds(), r.metres()));
          double[] sorted =
              sample.items().stream().mapToDouble(Residual::metres).sorted().toArray();
          table.row(
              id,
              counts[anchor],
              percentile(sorted, 50),
              percentile(sorted, 5),
              percentile(sorted, 95));
        });
    page.chart(chart);
    long hidden = Arrays.stream(sizes).filter(size -> size > limit).count();
    if (hidden > 0) {
      page.text(hidden + " of " + sizes.length + " sampled residuals lie beyond the chart.");
    }
    page.table(table);
  }

  private static double percentile(double[] sorted, int percent) {
    return sorted[(sorted.length - 1) * percent / 100];
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
