package dev.fieldfix.bounds;

import dev.fieldfix.estimate.energy.logrange.Criterion;
import dev.fieldfix.estimate.energy.logrange.Objective;
import dev.fieldfix.estimate.energy.logrange.Point;
import dev.fieldfix.estimate.energy.logrange.Readings;
import dev.fieldfix.estimate.energy.logrange.SensorType;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The Fisher information on a source's position from one level at each sensor, in 1/m², and the
 * Cramér-Rao bound that follows (Gustafsson and Gunnarsson).
 */
public record LogRangeBound(double xx, double xy, double yy) {
  /** What the estimator is told. */
  public enum Known {
    NOTHING,
    POWER,
    EXPONENT,
    BOTH
  }

  /** No information. */
  public static final LogRangeBound NONE = new LogRangeBound(0, 0, 0);

  /** Returns the bound for levels in dB, whose power falls as range to the minus exponent. */
  public static LogRangeBound ofDecibels(
      List<Point> sensors, Point source, double exponent, double sigmaDecibels, Known known) {
    return of(sensors, source, -SensorType.DECIBELS * exponent, sigmaDecibels, known);
  }

  /** Returns the bound for one type of sensor, whose level changes by a slope per unit ln range. */
  public static LogRangeBound of(
      List<Point> sensors, Point source, double slope, double sigma, Known known) {
    if (sensors.isEmpty()) {
      return NONE;
    }
    // The information is the curvature of the cost on exact levels.
    double[] exact =
        sensors.stream().mapToDouble(sensor -> slope * source.logRange(sensor)).toArray();
    SensorType type =
        new SensorType(
            known == Known.POWER || known == Known.BOTH ? 0 : Double.NaN,
            known == Known.EXPONENT || known == Known.BOTH ? slope : Double.NaN,
            sigma);
    Objective objective = new Objective(Criterion.NLS, List.of(new Readings(type, sensors, exact)));
    if (objective.freedom() <= 0) {
      return NONE;
    }
    var local = objective.linearise(source);
    return new LogRangeBound(local.xx(), local.xy(), local.yy());
  }

  /** Returns the bound with another type of sensor added. */
  public LogRangeBound plus(LogRangeBound other) {
    return new LogRangeBound(xx + other.xx, xy + other.xy, yy + other.yy);
  }

  /** Returns the least RMSE of an unbiased estimate in metres, which may be infinite. */
  public double rmse() {
    double determinant = xx * yy - xy * xy;
    return determinant > 1e-12 * trace() * trace() && trace() > 0
        ? Math.sqrt(trace() / determinant)
        : Double.POSITIVE_INFINITY;
  }

  public double trace() {
    return xx + yy;
  }

  /** Returns the information in the worst direction. */
  public double smallestEigenvalue() {
    return trace() / 2 - Math.hypot((xx - yy) / 2, xy);
  }

  public DMatrixRMaj information() {
    return new DMatrixRMaj(2, 2, true, xx, xy, xy, yy);
  }
}
