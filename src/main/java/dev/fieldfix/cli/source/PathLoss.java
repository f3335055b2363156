package dev.fieldfix.cli.source;

import dev.fieldfix.bounds.LogRangeBound;
import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.estimate.energy.logrange.PathFit;
import dev.fieldfix.estimate.energy.logrange.PathSums;
import dev.fieldfix.estimate.energy.logrange.Point;
import dev.fieldfix.estimate.energy.logrange.SensorType;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One channel's line of level against log range through a run's scenes, and the bound it gives. */
final class PathLoss {
  /** A level at a natural log range. */
  record Dot(double logRange, double decibels) {}

  private static final double MIN_LOG_RANGE = Math.log(0.1);

  final int channel;

  /** The levels, with each scene's power moved to the mean power. */
  final List<Dot> dots = new ArrayList<>();

  final PathFit line;
  final double sigmaDecibels;
  private final Site site;
  private final Set<Integer> leftOut;

  PathLoss(int channel, List<Scene> scenes, Site site, Set<Integer> leftOut) {
    this.channel = channel;
    this.site = site;
    this.leftOut = leftOut;
    List<List<Dot>> groups =
        scenes.stream()
            .map(this::dots)
            .filter(group -> group.size() >= SourceSettings.MIN_SENSORS)
            .toList();
    PathSums within = new PathSums();
    PathSums all = new PathSums();
    for (List<Dot> group : groups) {
      Dot mean = mean(group);
      group.forEach(
          dot -> within.add(dot.logRange() - mean.logRange(), dot.decibels() - mean.decibels(), 1));
      group.forEach(dot -> all.add(dot.logRange(), dot.decibels(), 1));
    }
    PathFit shared = within.solve(SensorType.ofNoise(Double.NaN));
    line = all.solve(new SensorType(Double.NaN, shared.slope(), Double.NaN));
    // Each scene's power was fitted, and without a truth its position too.
    boolean placed = scenes.stream().noneMatch(scene -> Double.isNaN(scene.truth().x));
    sigmaDecibels =
        Math.sqrt(shared.squares() / (shared.freedom() + 1 - groups.size() * (placed ? 1 : 3)));
    for (List<Dot> group : groups) {
      Dot mean = mean(group);
      double louder = mean.decibels() - line.level(mean.logRange());
      group.forEach(dot -> dots.add(new Dot(dot.logRange(), dot.decibels() - louder)));
    }
  }

  boolean isFitted() {
    return !dots.isEmpty() && sigmaDecibels > 0 && Double.isFinite(sigmaDecibels);
  }

  double exponent() {
    return -line.slope() / SensorType.DECIBELS;
  }

  /** Returns the bound for a scene's sensors alone, with power and exponent unknown. */
  LogRangeBound bound(Scene scene) {
    return LogRangeBound.of(
        values(scene).stream().map(this::sensor).toList(),
        source(scene),
        line.slope(),
        sigmaDecibels,
        LogRangeBound.Known.NOTHING);
  }

  /** Returns the bound in metres from all channels together. */
  static double rmseBound(List<PathLoss> paths, Scene scene) {
    return paths.stream()
        .map(path -> path.bound(scene))
        .reduce(LogRangeBound.NONE, LogRangeBound::plus)
        .rmse();
  }

  private List<Level> values(Scene scene) {
    return scene.levels().stream()
        .filter(
            level ->
                level.channel == channel
                    && level.bound == Level.Bound.NONE
                    && Double.isFinite(level.decibels)
                    && !leftOut.contains(level.node))
        .toList();
  }

  private List<Dot> dots(Scene scene) {
    return values(scene).stream()
        .map(
            level ->
                new Dot(
                    Math.max(MIN_LOG_RANGE, source(scene).logRange(sensor(level))), level.decibels))
        .toList();
  }

  private Point sensor(Level level) {
    int index = site.indexOf(level.node);
    return new Point(site.x(index), site.y(index));
  }

  private static Point source(Scene scene) {
    return new Point(scene.best().x, scene.best().y);
  }

  private static Dot mean(List<Dot> group) {
    return new Dot(
        group.stream().mapToDouble(Dot::logRange).average().orElseThrow(),
        group.stream().mapToDouble(Dot::decibels).average().orElseThrow());
  }
}
