package dev.fieldfix.cli.distributed;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Outputs;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Passes on a network's concerns. One bad link has its two ends accuse each other, so a node is
 * called faulty only when most of those that it ranges to say so.
 */
final class Accusations implements Outputs {
  private final Outputs concerns;
  private final Map<Integer, Set<Integer>> links = new HashMap<>();
  private final Map<Integer, Set<Integer>> accusers = new HashMap<>();

  Accusations(Outputs concerns) {
    this.concerns = concerns;
  }

  void link(int one, int other) {
    of(links, one).add(other);
    of(links, other).add(one);
  }

  @Override
  public void onConcern(int node, Concern concern, int subject, int other, double amount) {
    if (concern == Concern.NEIGHBOUR_FAULTY) {
      of(accusers, subject).add(node);
      if (2 * of(accusers, subject).size() <= of(links, subject).size()) {
        return;
      }
    }
    concerns.onConcern(node, concern, subject, other, amount);
  }

  private static Set<Integer> of(Map<Integer, Set<Integer>> sets, int node) {
    return sets.computeIfAbsent(node, key -> new HashSet<>());
  }
}
