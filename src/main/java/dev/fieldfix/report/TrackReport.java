package dev.fieldfix.report;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Truth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Watches ranges and fixes go by, and draws a bounded sample of them. */
public final class TrackReport implements Outputs {
  private static final int MOST_NODES = 24;
  private static final int PATH_POINTS = 2_000;
  private static final int ELLIPSES = 40;

  private record Sample(Fix fix, double dilution) {}

  private record Trail(Fix latest, Thinned<Sample> sample) {}

  private final Site site;
  private final Names names;
  private final @Nullable Truth truth;
  private final DoubleSupplier dilution;
  private final Residuals residuals;
  private final Map<Integer, Trail> trails = new LinkedHashMap<>();
  private boolean crowded;
  private long startNanos;

  /** {@code dilution} gives the bound on the fix being taken, for each metre of range noise. */
  public TrackReport(Site site, Names names, @Nullable Truth truth, DoubleSupplier dilution) {
    this.dilution = dilution;
    this.site = site;
    this.names = names;
    this.truth = truth;
    residuals = new Residuals(site);
  }

  @Override
  public void onFix(Fix fix) {
    if (trails.isEmpty()) {
      startNanos = fix.timeNanos;
    }
    if (trails.size() == MOST_NODES && !trails.containsKey(fix.node)) {
      crowded = true;
      return;
    }
    Trail trail =
        trails.computeIfAbsent(
            fix.node, unused -> new Trail(new Fix(), new Thinned<>(PATH_POINTS)));
    trail.latest().setTo(fix);
    trail.sample().offer(() -> new Sample(new Fix().setTo(fix), dilution.getAsDouble()));
  }

  @Override
  public void onRange(Range range) {
    int anchor = Math.max(site.indexOf(range.from), site.indexOf(range.to));
    Trail trail = anchor < 0 ? null : trails.get(range.otherEnd(site.key(anchor)));
    if (trail != null) {
      residuals.add(range, anchor, trail.latest(), seconds(range.timeNanos));
    }
  }

  /** Adds the map, the error over time beside its bound at a range noise, and the residuals. */
  public void addTo(Page page, double sigmaMetres) {
    String timeLabel = "time since the first row (s)";
    MapChart map = new MapChart("Paths, with 95% ellipses").anchors(site, names);
    XyChart errors =
        new XyChart(
            truth == null ? "Claimed error over time" : "Error over time",
            timeLabel,
            "horizontal error (m)");
    trails.forEach(
        (node, trail) -> draw(names.name(node), trail.sample().items(), sigmaMetres, map, errors));
    if (crowded) {
      page.text("The charts show the first " + MOST_NODES + " nodes.");
    }
    page.chart(map).chart(errors);
    residuals.addTo(page, names, timeLabel);
  }

  private void draw(
      String id, List<Sample> fixes, double sigmaMetres, MapChart map, XyChart errors) {
    Fix actual = new Fix();
    boolean alone = trails.size() == 1;
    for (int i = 0; i < fixes.size(); i++) {
      Fix fix = fixes.get(i).fix();
      double seconds = seconds(fix.timeNanos);
      map.pathTo(id, fix.x, fix.y);
      if (i % (fixes.size() / ELLIPSES + 1) == 0) {
        map.ellipse(id, fix);
      }
      if (truth != null && truth.at(fix.node, fix.timeNanos, actual)) {
        map.dashedTo(alone ? "truth" : id, actual.x, actual.y);
        errors.lineTo(id, seconds, Math.hypot(fix.x - actual.x, fix.y - actual.y));
      }
      errors.dashedTo(
          alone ? "bound for one round" : id + " bound",
          seconds,
          sigmaMetres * fixes.get(i).dilution());
      double largest =
          (fix.covXx + fix.covYy) / 2 + Math.hypot((fix.covXx - fix.covYy) / 2, fix.covXy);
      errors.dashedTo(
          alone ? "95% ellipse, long half-axis" : id, seconds, Math.sqrt(Score.CHI2_95 * largest));
    }
  }

  private double seconds(long timeNanos) {
    return (timeNanos - startNanos) / 1e9;
  }
}
