package dev.fieldfix.bounds.plan;

import dev.fieldfix.bounds.Information;
import dev.fieldfix.bounds.RangeBound;
import dev.fieldfix.bounds.Spot;
import java.util.List;
import java.util.function.Function;

/** Ranges to anchors, which are never heard beyond a distance that may be infinite. */
public record RangeSensing(RangeBound geometry, double maxRangeMetres) implements Sensing {
  @Override
  public Information information(List<Spot> anchors, Spot at) {
    return geometry.information(anchors, at);
  }

  @Override
  public Function<Spot, Information> withOneMore(List<Spot> anchors, Spot at) {
    Information known = information(anchors, at);
    return added -> reaches(added, at) ? geometry.adding(known, List.of(added), at) : known;
  }

  @Override
  public double contrast(List<Spot> anchors, Spot at, Spot other) {
    double sum = 0;
    for (Spot anchor : anchors) {
      double change = (anchor.distance(other) - anchor.distance(at)) / geometry.sigmaMetres();
      sum += geometry.meanHeard(List.of(anchor), at) * change * change;
    }
    return sum;
  }
}
