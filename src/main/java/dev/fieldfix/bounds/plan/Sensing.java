package dev.fieldfix.bounds.plan;

import dev.fieldfix.bounds.Information;
import dev.fieldfix.bounds.RangeBound;
import dev.fieldfix.bounds.Spot;
import java.util.List;
import java.util.function.Function;

/** What a layout measures, and how well. Methods take the anchors that are {@link #inReach}. */
public sealed interface Sensing permits RangeSensing, EnergySensing {
  double maxRangeMetres();

  /** Returns the model that the dilution, the polar score and the chance of hearing come from. */
  RangeBound geometry();

  Information information(List<Spot> anchors, Spot at);

  /** Returns the information at a spot as a function of where one more anchor stands. */
  Function<Spot, Information> withOneMore(List<Spot> anchors, Spot at);

  /** Returns the expected chi-squared by which a round at one spot tells it from another. */
  double contrast(List<Spot> anchors, Spot at, Spot other);

  default boolean reaches(Spot anchor, Spot at) {
    return anchor.distance(at) <= maxRangeMetres();
  }

  default List<Spot> inReach(List<Spot> layout, Spot at) {
    return layout.stream().filter(anchor -> reaches(anchor, at)).toList();
  }
}
