package dev.fieldfix.bounds.plan;

import dev.fieldfix.bounds.Information;
import dev.fieldfix.bounds.LogRangeBound;
import dev.fieldfix.bounds.LogRangeBound.Known;
import dev.fieldfix.bounds.RangeBound;
import dev.fieldfix.bounds.Spot;
import dev.fieldfix.estimate.energy.logrange.Point;
import dev.fieldfix.estimate.energy.logrange.SensorType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Levels at sensors in a plane, from a source whose power falls as range to the minus exponent. */
public record EnergySensing(
    double exponent, double sigmaDecibels, Known known, double maxRangeMetres) implements Sensing {
  /** A search for new places uses only this many sensors around each spot, to stay quick. */
  private static final int NEAREST = 16;

  @Override
  public RangeBound geometry() {
    return RangeBound.of(2, 1);
  }

  @Override
  public Information information(List<Spot> sensors, Spot at) {
    List<Point> points = sensors.stream().map(EnergySensing::point).toList();
    LogRangeBound bound =
        LogRangeBound.ofDecibels(points, point(at), exponent, sigmaDecibels, known);
    return Double.isFinite(bound.trace())
        ? new Information(2, bound.xx(), bound.xy(), bound.yy(), 0, 0, 0)
        : Information.none(2);
  }

  @Override
  public Function<Spot, Information> withOneMore(List<Spot> sensors, Spot at) {
    List<Spot> near =
        sensors.stream().sorted(Comparator.comparingDouble(at::distance)).limit(NEAREST).toList();
    Information without = information(near, at);
    return added -> {
      List<Spot> all = new ArrayList<>(near);
      all.add(added);
      return reaches(added, at) ? information(all, at) : without;
    };
  }

  @Override
  public double contrast(List<Spot> sensors, Spot at, Spot other) {
    double sum = 0;
    double squares = 0;
    for (Spot sensor : sensors) {
      double change = point(other).logRange(point(sensor)) - point(at).logRange(point(sensor));
      sum += change;
      squares += change * change;
    }
    // An unknown power absorbs whatever change all sensors share.
    double shared = known == Known.POWER || known == Known.BOTH ? 0 : sum * sum / sensors.size();
    return (squares - shared) * Math.pow(SensorType.DECIBELS * exponent / sigmaDecibels, 2);
  }

  private static Point point(Spot spot) {
    return new Point(spot.x(), spot.y());
  }
}
