package dev.fieldfix.estimate.energy.logrange;

import java.util.List;

/** The levels of one kind of sensor at one time. */
public final class Readings {
  final SensorType type;
  final List<Point> sensors;
  final double[] levels;

  /** The normal equations of earlier readings of the same power and slope. */
  final PathSums history;

  /** Takes a level for each sensor. */
  public Readings(SensorType type, List<Point> sensors, double[] levels) {
    this(type, sensors, levels.clone(), new PathSums());
    if (levels.length != sensors.size()) {
      throw new IllegalArgumentException(
          levels.length + " levels for " + sensors.size() + " sensors");
    }
  }

  private Readings(SensorType type, List<Point> sensors, double[] levels, PathSums history) {
    this.type = type;
    this.sensors = List.copyOf(sensors);
    this.levels = levels;
    this.history = history;
  }

  /** Returns these readings with what earlier ones say of a power and slope that do not change. */
  public Readings after(PathSums earlier) {
    return new Readings(type, sensors, levels, earlier.copy());
  }

  Readings withSigma(double sigma) {
    return new Readings(
        new SensorType(type.power(), type.slope(), sigma), sensors, levels, history);
  }

  /** Fits what is unknown of power and slope, for a source at a point. */
  public PathFit fit(Point source) {
    PathSums sums = history.copy();
    addTo(sums, source);
    return sums.solve(type);
  }

  /** Adds these readings to running sums, for a source at a point. */
  public void addTo(PathSums sums, Point source) {
    for (int k = 0; k < levels.length; k++) {
      sums.add(source.logRange(sensors.get(k)), levels[k], 1);
    }
  }
}
