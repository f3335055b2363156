package dev.fieldfix.cli.source;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** An even, bounded sample of a run's fixes, each with the levels behind it. */
final class Scenes {
  private static final int CAPACITY = 400;

  /** A fix, its levels, and the true position, which is NaN if unknown. */
  record Scene(Fix fix, List<Level> levels, Fix truth) {
    /** Returns the truth if there is one, and otherwise the fix. */
    Fix best() {
      return Double.isNaN(truth.x) ? fix : truth;
    }

    double error() {
      return Math.hypot(fix.x - truth.x, fix.y - truth.y);
    }
  }

  private List<Scene> kept = new ArrayList<>();
  private long stride = 1;
  private long seen;

  void offer(Supplier<Scene> scene) {
    if (seen++ % stride == 0) {
      kept.add(scene.get());
    }
    if (kept.size() > CAPACITY) {
      List<Scene> all = kept;
      kept =
          new ArrayList<>(
              IntStream.rangeClosed(0, CAPACITY / 2).mapToObj(i -> all.get(2 * i)).toList());
      stride *= 2;
    }
  }

  List<Scene> all() {
    return kept;
  }
}
