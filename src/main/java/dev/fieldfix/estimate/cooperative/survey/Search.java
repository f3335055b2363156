package dev.fieldfix.estimate.cooperative.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Solves groups of nodes from many starts while the rest hold still. A better minimum unfolds the
 * layout, and one that is nearly as good shows that the group is ambiguous.
 */
final class Search {
  /** A minimum is a rival unless it is a hundred times less likely. */
  private static final double RIVAL_NATS = 4.6;

  private static final double BETTER_NATS = 2;

  /** Links times starts that one group may take. */
  private static final int GROUP_EFFORT = 8_000;

  /** Links times starts that the neighbourhoods of one review may take together. */
  private static final int REVIEW_EFFORT = 150_000;

  private static final int MOST_STARTS = 24;
  private static final int[] NEIGHBOURHOODS = {1, 5, 16};

  private final Graph graph;
  private final ErrorModel errors;
  private final SplittableRandom random;
  private final List<List<double[]>> rivals = new ArrayList<>();
  private int effort;

  Search(Graph graph, ErrorModel errors, SplittableRandom random) {
    this.graph = graph;
    this.errors = errors;
    this.random = random;
    for (int node = 0; node < graph.size; node++) {
      rivals.add(new ArrayList<>());
    }
  }

  /** Returns the other places where the last review found that a node fits. */
  List<double[]> rivals(int node) {
    return rivals.get(node);
  }

  /** Places every unknown node of a layout that so far holds only anchors. */
  void start(Layout layout) {
    graph.groups(graph.unknown()).forEach(group -> solve(group, layout, false));
  }

  /** Examines whatever fits badly or is not pinned, and returns whether the layout got better. */
  boolean review(Layout layout) {
    rivals.forEach(List::clear);
    var pinning = new Pinning(graph, layout);
    BitSet doubtful = graph.unknown();
    doubtful.andNot(pinning.pinned());
    BitSet strained = new BitSet();
    for (int node : graph.unknown().stream().toArray()) {
      List<Edge> edges = graph.around.get(node);
      strained.set(
          node, 4 * edges.stream().filter(e -> !pinning.isSound(e)).count() >= edges.size());
    }
    Set<BitSet> groups = new HashSet<>();
    BitSet either = (BitSet) doubtful.clone();
    either.or(strained);
    boolean better = false;
    List<BitSet> whole = new ArrayList<>(graph.groups(either));
    if (!strained.isEmpty() && graph.edges.size() < GROUP_EFFORT / 4) {
      whole.addAll(0, graph.groups(graph.unknown()));
    }
    whole.addAll(graph.groups(doubtful));
    for (BitSet group : whole) {
      better |= groups.add(group) && solve(group, layout, true);
    }
    effort = 0;
    for (int size : NEIGHBOURHOODS) {
      BitSet left = (BitSet) either.clone();
      for (int node = left.nextSetBit(0); node >= 0; node = left.nextSetBit(node + 1)) {
        if (size == 1 || effort < REVIEW_EFFORT) {
          BitSet group = graph.nearest(node, strained.get(node) ? graph.unknown() : either, size);
          better |= groups.add(group) && solve(group, layout, true);
          left.andNot(graph.nearest(node, group, 1 + size / 3));
        }
      }
    }
    return better;
  }

  private boolean solve(BitSet group, Layout layout, boolean placed) {
    Graph part = graph.part(group);
    Layout current = layout.select(part.outer);
    var adjustment = new Adjustment(part, errors, layout.offsetMetres, Adjustment.OFFSET_HELD);
    List<Layout> minima = new ArrayList<>();
    if (placed) {
      minima.add(adjustment.refine(current));
      minima.add(adjustment.refine(mirrored(part, current)));
    }
    int starts = Math.min(2 + 2 * group.cardinality(), MOST_STARTS);
    starts = Math.max(2, Math.min(starts, GROUP_EFFORT / Math.max(1, part.edges.size())));
    effort += starts * part.edges.size();
    for (int i = 0; i < starts; i++) {
      minima.add(attempt(part, adjustment, current, group.cardinality() > 2 ? i : 2));
    }
    Layout best = minima.stream().min(Comparator.comparingDouble(m -> m.cost)).orElseThrow();
    if (!placed && !part.known.isEmpty() && part.edges.size() < GROUP_EFFORT) {
      minima.add(adjustment.refine(mirrored(part, best)));
    }
    double least = minima.stream().mapToDouble(m -> m.cost).min().orElseThrow();
    boolean better = minima.get(0).cost > least + BETTER_NATS;
    minima.removeIf(m -> m.cost > least + RIVAL_NATS);
    for (int i : part.unknown().stream().toArray()) {
      for (Layout minimum : minima) {
        rivals.get(part.outer[i]).add(minimum.points[i]);
      }
    }
    minima.removeIf(m -> m.cost > least + BETTER_NATS);
    adopt(part, likeliest(part, minima, layout), layout);
    return better;
  }

  private Layout likeliest(Graph part, List<Layout> minima, Layout layout) {
    int[] nodes = part.unknown().stream().map(i -> part.outer[i]).toArray();
    List<BitSet> strangers = new ArrayList<>();
    for (int node : nodes) {
      strangers.add(Plausibility.strangers(graph, node));
    }
    Layout likeliest = minima.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Layout minimum : minima) {
      adopt(part, minimum, layout);
      double cost = minimum.cost;
      for (int i = 0; i < nodes.length; i++) {
        double[] point = layout.points[nodes[i]];
        cost +=
            Plausibility.crowding(graph, layout, point, strangers.get(i))
                + Plausibility.height(point);
      }
      if (cost < least - 0.05) {
        least = cost;
        likeliest = minimum;
      }
    }
    return likeliest;
  }

  private static void adopt(Graph part, Layout solved, Layout layout) {
    part.unknown().stream().forEach(i -> layout.points[part.outer[i]] = solved.points[i].clone());
  }

  private Layout attempt(Graph part, Adjustment adjustment, Layout current, int number) {
    if (number == 0) {
      return adjustment.anneal(
          onAnchors(part, Scaling.of(part, current.offsetMetres, random), current));
    }
    Layout grown =
        number % 2 == 1 || part.known.isEmpty()
            ? onAnchors(part, Growth.fromSeed(part, errors, current, random), current)
            : Growth.fromAnchors(part, errors, current, random);
    return number % 4 == 2 || number % 8 == 7 ? adjustment.refine(grown) : adjustment.anneal(grown);
  }

  /** Moves a layout from a frame of its own onto the anchors. */
  private static Layout onAnchors(Graph part, Layout free, Layout anchors) {
    if (part.known.isEmpty()) {
      return free;
    }
    var alignment = new Alignment(known(part, free), known(part, anchors));
    Layout layout = anchors.copy();
    part.unknown().stream().forEach(i -> layout.points[i] = alignment.apply(free.points[i]));
    return layout;
  }

  private static Layout mirrored(Graph part, Layout layout) {
    Layout image = layout.copy();
    if (!part.known.isEmpty()) {
      var mirror = new Mirror(known(part, layout));
      part.unknown().stream().forEach(i -> image.points[i] = mirror.reflect(layout.points[i]));
    }
    return image;
  }

  private static List<double[]> known(Graph part, Layout layout) {
    return part.known.stream().mapToObj(i -> layout.points[i]).toList();
  }
}
