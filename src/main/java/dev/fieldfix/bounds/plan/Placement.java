package dev.fieldfix.bounds.plan;

import dev.fieldfix.bounds.Information;
import dev.fieldfix.bounds.Spot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Chooses places in an area for more anchors, to lower the mean squared bound at some spots. It
 * adds the best one at a time, and then moves each again with the others in place.
 */
record Placement(List<Spot> layout, Sensing sensing, Area area, List<Spot> spots) {
  /** The most anchors that one search adds. */
  static final int MOST = 20;

  private static final int CANDIDATE_CELLS = 120;
  private static final int REFINEMENTS = 5;

  /** Anchors in one place would fail together and tell no mirror apart. A share of the diagonal. */
  private static final double SPACING = 0.04;

  /** While one more sensor changes no bound, this weight on distance still spreads them out. */
  private static final double TIE_BREAK = 1e-4;

  private static final double FLOOR_BELOW_METRES = 0.8;
  private static final double POLE_METRES = 2;

  private record Scored(Spot place, double cost) {}

  List<Spot> suggest(int count) {
    List<Spot> added = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      added.add(best(added, List.of()));
    }
    for (int i = 0; count > 1 && i < count; i++) {
      Spot old = added.remove(i);
      added.add(i, best(added, List.of(old)));
    }
    return added;
  }

  private Spot best(List<Spot> added, List<Spot> incumbent) {
    List<Spot> all = Stream.concat(layout.stream(), added.stream()).toList();
    ToDoubleFunction<Spot> cost = costOfAdding(all);
    List<Spot> candidates = new ArrayList<>(incumbent);
    for (double z : heights()) {
      area.corners(CANDIDATE_CELLS).forEach(at -> candidates.add(new Spot(at.x(), at.y(), z)));
    }
    Spot best = cheapest(candidates, cost);
    double step = (area.right() - area.left()) / area.columns(CANDIDATE_CELLS);
    for (int i = 0; i < REFINEMENTS; i++) {
      step /= 2;
      List<Spot> around = new ArrayList<>(List.of(best));
      for (int k = 0; k < 9; k++) {
        int across = k % 3 - 1;
        int up = k / 3 - 1;
        around.add(area.clamp(best.x() + across * step, best.y() + up * step, best.z()));
      }
      best = cheapest(around, cost);
    }
    return best;
  }

  private ToDoubleFunction<Spot> costOfAdding(List<Spot> all) {
    List<Function<Spot, Information>> gains =
        spots.stream().map(at -> sensing.withOneMore(sensing.inReach(all, at), at)).toList();
    double diagonal = area.diagonal();
    // A prior as wide as the area gives spots with no bound a large but finite cost.
    double prior = 1 / (diagonal * diagonal);
    double spacing = SPACING * diagonal / Math.max(1, Math.sqrt(all.size()) / 4);
    return place -> {
      double sum = 0;
      for (Function<Spot, Information> gain : gains) {
        double bound = Math.min(2 * diagonal, gain.apply(place).plus(prior).rmse());
        sum += bound * bound;
      }
      double nearest = all.stream().mapToDouble(place::distance).min().orElse(diagonal);
      boolean crowded = nearest < spacing && nearest < POLE_METRES * Math.max(1, diagonal / 50);
      return sum * (crowded ? 10 : 1 - TIE_BREAK * nearest / diagonal);
    };
  }

  /** In 3D the choice is high or low. Otherwise new anchors hang at the median height. */
  private double[] heights() {
    double[] z = layout.stream().mapToDouble(Spot::z).sorted().toArray();
    if (sensing.geometry().dimensions() == 2) {
      return new double[] {z[z.length / 2]};
    }
    return new double[] {
      Math.min(z[0], area.z() - FLOOR_BELOW_METRES),
      Math.max(z[z.length - 1], area.z() + POLE_METRES / 2)
    };
  }

  private static Spot cheapest(List<Spot> places, ToDoubleFunction<Spot> cost) {
    return places.parallelStream()
        .map(place -> new Scored(place, cost.applyAsDouble(place)))
        .min(Comparator.comparingDouble(Scored::cost))
        .orElseThrow()
        .place();
  }
}
