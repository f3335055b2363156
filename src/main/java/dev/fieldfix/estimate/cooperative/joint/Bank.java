package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Space;
import java.util.ArrayList;
import java.util.List;

/** Joint filters under several hypotheses, of which recent ranges pick the one that speaks. */
final class Bank {
  /** The deviations of a link's bias that are tried: none, and an uncalibrated radio's. */
  private static final double[] BIASES_METRES = {0, 0.18};

  /** About how many of the latest ranges decide between the filters. */
  private static final double MEMORY_RANGES = 1500;

  /** The lead in log likelihood that it takes to replace the leader. */
  private static final double CLEAR_LEAD = 3;

  final List<JointFilter> filters = new ArrayList<>();
  private JointFilter leader;

  Bank(List<MotionModel> motions, Space space, int nodes) {
    for (MotionModel motion : motions) {
      for (double bias : BIASES_METRES) {
        filters.add(new JointFilter(motion, bias, space, nodes));
      }
    }
    // Until the ranges say otherwise, the links are taken to be biased.
    leader = filters.get(BIASES_METRES.length - 1);
  }

  Bank(Bank other) {
    other.filters.forEach(filter -> filters.add(new JointFilter(filter)));
    leader = filters.get(other.filters.indexOf(other.leader));
  }

  /** Fuses a range in every filter, and returns the leader's chance that it is no outlier. */
  double fuse(Pair pair, Range range, long nowNanos) {
    double sound = 0;
    JointFilter best = leader;
    for (JointFilter filter : filters) {
      filter.evidence *= 1 - 1 / MEMORY_RANGES;
      double chance = filter.fuse(pair, range, nowNanos);
      sound = filter == leader ? chance : sound;
    }
    for (JointFilter filter : filters) {
      best = filter.evidence > best.evidence ? filter : best;
    }
    leader = best.evidence > leader.evidence + CLEAR_LEAD ? best : leader;
    return sound;
  }

  double offsetMetres() {
    return leader.offsetMetres();
  }

  Fix describe(Member node, long timeNanos, Fix into) {
    leader.describe(node, timeNanos, into);
    return into;
  }
}
