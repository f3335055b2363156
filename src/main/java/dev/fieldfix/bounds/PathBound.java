package dev.fieldfix.bounds;

import dev.fieldfix.estimate.Median;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Truth;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Watches a run's ranges and fixes, and gives the horizontal Cramér-Rao bound of one range to each
 * anchor being heard. Geometry and noise are taken at the truth, or else at the fixes. A tracker
 * that averages over time, or has neighbours, can do better than this bound.
 */
public final class PathBound implements Outputs {
  private static final long RECENT_NANOS = 3_000_000_000L;
  private static final double STEP_METRES = 1e-4;

  private record Tag(Fix latest, Map<Integer, Long> heardNanos) {}

  private final Site site;
  private final Space space;
  private final List<Spot> anchors;
  private final @Nullable Truth truth;
  private final Map<Integer, Tag> tags = new HashMap<>();
  private final Histogram residuals = new Histogram(3);
  private final Fix actual = new Fix();
  private double dilution = Double.NaN;
  private double squares;
  private long count;

  /** Takes the anchors as they stand now. */
  public PathBound(Site site, Space space, @Nullable Truth truth) {
    this.site = site;
    this.space = space;
    this.truth = truth;
    anchors = Spot.anchors(site, space);
  }

  @Override
  public void onRange(Range range) {
    int from = site.indexOf(range.from);
    int to = site.indexOf(range.to);
    int anchor = Math.max(from, to);
    if (Math.min(from, to) >= 0 || anchor < 0 || anchor >= anchors.size() || !range.isPlausible()) {
      return;
    }
    Tag tag =
        tags.computeIfAbsent(
            from < 0 ? range.from : range.to, unused -> new Tag(new Fix(), new HashMap<>()));
    tag.heardNanos().merge(anchor, range.timeNanos, Math::max);
    double residual =
        place(tag.latest(), range.timeNanos).distance(anchors.get(anchor)) - range.metres;
    if (Double.isFinite(residual)) {
      residuals.recordValue(Math.round(Math.min(1e4, Math.abs(residual)) / STEP_METRES));
    }
  }

  @Override
  public void onFix(Fix fix) {
    dilution = Double.NaN;
    Tag tag = tags.get(fix.node);
    if (tag == null) {
      return;
    }
    tag.latest().setTo(fix);
    tag.heardNanos().values().removeIf(time -> fix.timeNanos - time > RECENT_NANOS);
    List<Spot> heard = tag.heardNanos().keySet().stream().map(anchors::get).toList();
    if (heard.size() > 2 && !Double.isNaN(fix.x)) {
      Spot at = place(fix, fix.timeNanos);
      double found = RangeBound.of(space.dimensions(), 1).information(heard, at).horizontalRmse();
      if (Double.isFinite(found)) {
        dilution = found;
        squares += found * found;
        count++;
      }
    }
  }

  /** Returns the latest fix's bound for each metre of noise, or NaN with under three anchors. */
  public double dilution() {
    return dilution;
  }

  /** Returns the range noise so far, from the median residual so that outliers do not count. */
  public double sigmaMetres() {
    return Median.MAD_TO_SIGMA * STEP_METRES * residuals.getValueAtPercentile(50);
  }

  /** Returns the root mean square of the bound over the fixes that have one, or NaN. */
  double rmseMetres() {
    return sigmaMetres() * Math.sqrt(squares / count);
  }

  /** Returns the bound as one line, or nothing if there is none. */
  public String summary() {
    return count == 0
        ? ""
        : String.format(
            Locale.ROOT,
            "bound %.3f m for one round of ranges to anchors, at their noise of %.3f m about the %s",
            rmseMetres(),
            sigmaMetres(),
            truth == null ? "fixes" : "truth");
  }

  /** Returns where a fix's node was at a time, which is NaN if unknown. */
  private Spot place(Fix fix, long timeNanos) {
    if (truth == null) {
      double ahead = (timeNanos - fix.timeNanos) * 1e-9;
      actual.x = fix.x + (Double.isNaN(fix.vx) ? 0 : fix.vx * ahead);
      actual.y = fix.y + (Double.isNaN(fix.vy) ? 0 : fix.vy * ahead);
      actual.z = fix.z;
    } else if (!truth.at(fix.node, timeNanos, actual)) {
      actual.x = Double.NaN;
    }
    double z = space.dimensions() == 2 ? space.zMin() : Double.isNaN(actual.z) ? fix.z : actual.z;
    return new Spot(actual.x, actual.y, space.hasHeight() ? z : 0);
  }
}
