package dev.fieldfix.estimate.energy.logrange;

import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Turns a site's levels in dB into the paper's readings, and finds the source in one snapshot. */
public final class LevelModel {
  private static final int GRID_SIDE = 80;

  /** With no area given, the search reaches this share of the sensors' extent beyond them. */
  private static final double MARGIN = 0.4;

  private static final double MIN_SIGMA_DECIBELS = 0.01;

  /** Taken when there are no more levels than unknowns. */
  private static final double GUESSED_SIGMA_DECIBELS = 3;

  final Criterion criterion;
  final Grid grid;
  private final Search search;
  private final Site site;
  private final Space space;
  private final IntFunction<SensorType> types;

  /** Makes a model; {@code types} says what is known of the channel with a key. */
  public LevelModel(
      Site site, Space space, Criterion criterion, Search search, IntFunction<SensorType> types) {
    this.site = site;
    this.space = space;
    this.criterion = criterion;
    this.search = search;
    this.types = types;
    var xs = IntStream.range(0, site.size()).mapToDouble(site::x).summaryStatistics();
    var ys = IntStream.range(0, site.size()).mapToDouble(site::y).summaryStatistics();
    double margin =
        MARGIN * Math.max(1, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
    grid =
        new Grid(
            space.hasArea()
                ? new Point(space.xMin(), space.yMin())
                : new Point(xs.getMin() - margin, ys.getMin() - margin),
            space.hasArea()
                ? new Point(space.xMax(), space.yMax())
                : new Point(xs.getMax() + margin, ys.getMax() + margin),
            GRID_SIDE,
            IntStream.range(0, site.size()).mapToObj(this::sensor).toList());
  }

  private Point sensor(int index) {
    return new Point(site.x(index), site.y(index));
  }

  /** The paper has no place for a bound, so clipped and at-floor levels are left out. */
  boolean isUsable(Level level) {
    return level.bound == Level.Bound.NONE
        && Double.isFinite(level.decibels)
        && site.indexOf(level.node) >= 0;
  }

  int nodeCount(List<Level> levels) {
    return (int)
        levels.stream().filter(this::isUsable).mapToInt(level -> level.node).distinct().count();
  }

  /** Returns the readings by channel, without channels that their own unknowns would use up. */
  Map<Integer, Readings> readings(List<Level> levels) {
    Map<Integer, List<Level>> byChannel = new LinkedHashMap<>();
    levels.stream()
        .filter(this::isUsable)
        .forEach(
            level ->
                byChannel.computeIfAbsent(level.channel, unused -> new ArrayList<>()).add(level));
    Map<Integer, Readings> readings = new LinkedHashMap<>();
    byChannel.forEach(
        (channel, heard) -> {
          if (heard.size() > types.apply(channel).unknowns()) {
            readings.put(
                channel,
                new Readings(
                    types.apply(channel),
                    heard.stream().map(level -> sensor(site.indexOf(level.node))).toList(),
                    heard.stream().mapToDouble(level -> level.decibels).toArray()));
          }
        });
    return nodeCount(levels) < SourceSettings.MIN_SENSORS ? Map.of() : readings;
  }

  /** Gives readings with no sigma the one estimated at the GML position. */
  List<Readings> withSigmas(List<Readings> all) {
    if (sigmasAreGiven(all)) {
      return all;
    }
    Point at = Search.GAUSS_NEWTON.minimise(new Objective(Criterion.GML, all), grid);
    return all.stream()
        .map(
            readings -> {
              PathFit fit = readings.fit(at);
              return withSigma(readings, fit.squares(), fit.freedom() - 2.0 / all.size());
            })
        .toList();
  }

  static Readings withSigma(Readings readings, double squares, double freedom) {
    return readings.type.sigma() > 0
        ? readings
        : readings.withSigma(
            freedom > 0
                ? Math.max(MIN_SIGMA_DECIBELS, Math.sqrt(squares / freedom))
                : GUESSED_SIGMA_DECIBELS);
  }

  static boolean sigmasAreGiven(List<Readings> all) {
    return all.stream().allMatch(readings -> readings.type.sigma() > 0);
  }

  Point minimise(List<Readings> all) {
    return search.minimise(new Objective(criterion, all), grid);
  }

  /** Returns the source's height if it was given, or NaN. */
  double height() {
    return space.zMin() == space.zMax() ? space.zMin() : Double.NaN;
  }
}
