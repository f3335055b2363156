package dev.fieldfix.estimate.calibration;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fits each node's antenna delay, as a distance: a range reads long by the sum of its ends' delays.
 *
 * <p>A median guards each pair against stray ranges. A whole pair that the others contradict, as a
 * blocked one is, is then left out.
 */
public final class DelayFit {
  private static final int MAX_NODES = 200;
  private static final int MOST_PAIRS_LEFT_OUT = 100;
  private static final double OUTLIER_SIGMAS = 3.5;
  private static final double NOTABLE_SCATTER = 3;

  private final Names names;
  private final List<Integer> nodes = new ArrayList<>();
  private final Map<Integer, Integer> places = new LinkedHashMap<>();
  private final Map<Integer, PairErrors> pairs = new LinkedHashMap<>();

  /** One node's result, with the number of ranges and of other nodes that it rests on. */
  public record Delay(int node, double metres, double sigmaMetres, long ranges, int peers) {}

  public DelayFit(Names names) {
    this.names = names;
  }

  /** Takes by how much a range between two different nodes exceeded the true distance. */
  public void add(int from, int to, double errorMetres) {
    int one = place(from);
    int other = place(to);
    int key = Math.min(one, other) * MAX_NODES + Math.max(one, other);
    pairs.computeIfAbsent(key, unused -> new PairErrors(one, other)).add(errorMetres);
  }

  /**
   * Returns the delays, and warns of pairs that do not fit.
   *
   * @throws BadInputException if the pairs leave any delay undetermined
   */
  public List<Delay> solve(Log log) {
    requireTriangles();
    pairs.values().forEach(PairErrors::summarise);
    PairSolution solution = withoutOutliers(List.copyOf(pairs.values()));
    for (PairErrors pair : pairs.values()) {
      if (!solution.pairs.contains(pair)) {
        log.warning(
            String.format(
                Locale.ROOT,
                "ranges between %s and %s read %+.2f m against the other pairs and are left out;"
                    + " check their line of sight",
                name(pair.first),
                name(pair.second),
                solution.residual(pair)));
      }
    }
    if (solution.scatter() > NOTABLE_SCATTER) {
      log.warning(
          "the pairs disagree more than delays can explain, so the result is uncertain; check the"
              + " positions and lines of sight, or add a node");
    }
    if (solution.spare() == 0) {
      log.info("no pair is spare, so a blocked path or a wrong position would go unnoticed");
    }
    return IntStream.range(0, nodes.size()).mapToObj(node -> delay(solution, node)).toList();
  }

  /**
   * Removes the worst pair again and again, and keeps the last removal that the remaining pairs
   * justify. Stopping at the first that they do not would let two bad pairs hide each other.
   */
  private PairSolution withoutOutliers(List<PairErrors> all) {
    PairSolution current = new PairSolution(nodes.size(), all);
    PairSolution best = current;
    int removals = Math.min(current.spare() / 2, MOST_PAIRS_LEFT_OUT);
    for (int i = 0; i < removals; i++) {
      List<PairErrors> ranked = new ArrayList<>(current.pairs);
      ranked.sort(Comparator.comparingDouble(current::surprise));
      double worst = current.surprise(ranked.remove(ranked.size() - 1));
      boolean tied = current.surprise(ranked.get(ranked.size() - 1)) > worst * (1 - 1e-6);
      if (worst < OUTLIER_SIGMAS || (tied && current.spare() <= 2)) {
        break; // Among four nodes, a bad pair and the pair opposite fit alike.
      }
      current = new PairSolution(nodes.size(), ranked);
      best = worst > OUTLIER_SIGMAS * current.scatter() ? current : best;
    }
    return best;
  }

  /**
   * If a group splits into two sides with ranges only between them, a delay added to one side and
   * taken from the other changes no range. Any ring of odd length prevents that.
   */
  private void requireTriangles() {
    int[] side = new int[nodes.size()];
    for (int start = 0; start < side.length; start++) {
      if (side[start] != 0) {
        continue;
      }
      List<Integer> group = new ArrayList<>();
      Deque<Integer> open = new ArrayDeque<>(List.of(start));
      side[start] = 1;
      boolean oddRing = false;
      while (!open.isEmpty()) {
        int node = open.remove();
        group.add(node);
        for (PairErrors pair : touching(pairs.values().stream().toList(), node)) {
          int other = pair.first + pair.second - node;
          oddRing |= side[other] == side[node];
          if (side[other] == 0) {
            side[other] = -side[node];
            open.add(other);
          }
        }
      }
      if (!oddRing) {
        throw new BadInputException(
            "the ranges give only sums of the delays of "
                + group.stream().limit(8).map(this::name).collect(Collectors.joining(", "))
                + (group.size() > 8 ? " and others" : "")
                + "; record three nodes at known positions that all range to one another");
      }
    }
  }

  private Delay delay(PairSolution solution, int node) {
    List<PairErrors> own = touching(solution.pairs, node);
    long ranges = own.stream().mapToLong(pair -> pair.count).sum();
    return new Delay(
        nodes.get(node), solution.delay(node), solution.sigma(node), ranges, own.size());
  }

  private static List<PairErrors> touching(List<PairErrors> among, int node) {
    return among.stream().filter(pair -> pair.first == node || pair.second == node).toList();
  }

  private int place(int key) {
    if (!places.containsKey(key)) {
      if (nodes.size() == MAX_NODES) {
        throw new BadInputException(
            "the log has more than " + MAX_NODES + " nodes; calibrate them in groups");
      }
      nodes.add(key);
    }
    return places.computeIfAbsent(key, unused -> nodes.size() - 1);
  }

  private String name(int node) {
    return names.name(nodes.get(node));
  }
}
