package dev.fieldfix.bounds.plan;

import dev.fieldfix.bounds.Batching;
import dev.fieldfix.bounds.Information;
import dev.fieldfix.bounds.RangeBound;
import dev.fieldfix.bounds.Spot;
import dev.fieldfix.estimate.Median;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A layout's figures at some spots. */
public final class Coverage {
  private final List<Spot> spots;
  private final List<Map<Figure, Double>> values;

  /** Takes at least one spot. */
  Coverage(List<Spot> layout, Sensing sensing, @Nullable Tracking tracking, List<Spot> spots) {
    this.spots = spots;
    values =
        spots.parallelStream()
            .map(at -> assess(sensing.inReach(layout, at), sensing, tracking, at))
            .toList();
  }

  public List<Spot> spots() {
    return spots;
  }

  /** Returns the figures that apply. */
  public List<Figure> figures() {
    return List.copyOf(values.get(0).keySet());
  }

  /** Returns a figure at each spot, in order. */
  public double[] values(Figure figure) {
    return values.stream().mapToDouble(at -> at.getOrDefault(figure, Double.NaN)).toArray();
  }

  public double median(Figure figure) {
    return Median.of(sorted(figure));
  }

  /** Returns the largest error, or the lowest speed. */
  public double worst(Figure figure) {
    double[] known = sorted(figure);
    return known.length == 0 ? Double.NaN : known[figure.isSpeed() ? 0 : known.length - 1];
  }

  /** Returns the share of spots, from 0 to 1, at which a figure is at most a limit. */
  public double shareWithin(Figure figure, double limit) {
    return (double) Arrays.stream(values(figure)).filter(v -> v <= limit).count() / spots.size();
  }

  private double[] sorted(Figure figure) {
    return Arrays.stream(values(figure)).filter(v -> !Double.isNaN(v)).sorted().toArray();
  }

  private static Map<Figure, Double> assess(
      List<Spot> anchors, Sensing sensing, @Nullable Tracking tracking, Spot at) {
    RangeBound geometry = sensing.geometry();
    Information round = sensing.information(anchors, at);
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    figures.put(Figure.BOUND, round.rmse());
    figures.put(Figure.POLAR_BOUND, geometry.polar(round, anchors, at).rmse());
    figures.put(Figure.GDOP, geometry.gdop(anchors, at));
    if (round.dimensions() == 3) {
      figures.put(Figure.HORIZONTAL_BOUND, round.horizontalRmse());
    }
    if (tracking != null) {
      Batching batching =
          Double.isFinite(round.rmse())
              ? tracking.batching(round, geometry.meanHeard(anchors, at))
              : null;
      figures.put(Figure.TRACKING_BOUND, tracking.bound(round));
      figures.put(Figure.SPEED_LIMIT, batching == null ? Double.NaN : batching.speedLimit());
      figures.put(
          Figure.SETTLED_SPEED_LIMIT,
          batching == null ? Double.NaN : batching.exactSpeedLimit(false));
    }
    return figures;
  }
}
