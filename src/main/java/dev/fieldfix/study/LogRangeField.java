package dev.fieldfix.study;

import dev.fieldfix.bounds.LogRangeBound;
import dev.fieldfix.estimate.energy.logrange.Criterion;
import dev.fieldfix.estimate.energy.logrange.Grid;
import dev.fieldfix.estimate.energy.logrange.Objective;
import dev.fieldfix.estimate.energy.logrange.Point;
import dev.fieldfix.estimate.energy.logrange.Readings;
import dev.fieldfix.estimate.energy.logrange.SensorType;
import java.util.List;
import java.util.random.RandomGenerator;

/** The log-range study's ten sensors and two types. Levels are ln power. */
final class LogRangeField {
  static final double SIZE_METRES = 100;

  /** The paper gives no coordinates. */
  static final List<Point> SENSORS =
      List.of(
          new Point(5, 10),
          new Point(35, 5),
          new Point(70, 12),
          new Point(95, 30),
          new Point(88, 70),
          new Point(65, 95),
          new Point(30, 88),
          new Point(8, 60),
          new Point(42, 40),
          new Point(62, 58));

  static final SensorType FIRST = new SensorType(Math.log(0.001), -2.5, 0.3);
  static final SensorType SECOND = new SensorType(Math.log(0.01), -2, 0.9);
  static final Grid GRID =
      new Grid(new Point(0, 0), new Point(SIZE_METRES, SIZE_METRES), 100, SENSORS);

  /** The worked example's source, and its levels. */
  static final Point SOURCE = new Point(25, 30);

  static final Readings EXAMPLE =
      blind(
          FIRST.sigma(),
          -15.06,
          -15.24,
          -16.31,
          -17.93,
          -17.59,
          -17.75,
          -17.27,
          -15.41,
          -14.51,
          -16.45);

  private LogRangeField() {}

  static double[] levels(SensorType type, Point source, RandomGenerator random) {
    return SENSORS.stream()
        .mapToDouble(
            sensor ->
                type.power()
                    + type.slope() * source.logRange(sensor)
                    + type.sigma() * random.nextGaussian())
        .toArray();
  }

  /** Returns readings whose power and slope the estimator is not told. */
  static Readings blind(double sigma, double... levels) {
    return new Readings(SensorType.ofNoise(sigma), SENSORS, levels);
  }

  static Objective nls(Readings... types) {
    return new Objective(Criterion.NLS, List.of(types));
  }

  static LogRangeBound bound(SensorType type, Point source, LogRangeBound.Known known) {
    return LogRangeBound.of(SENSORS, source, type.slope(), type.sigma(), known);
  }

  static String label(Point point) {
    return "at (" + Math.round(point.x()) + " " + Math.round(point.y()) + ")";
  }
}
