package dev.fieldfix.estimate.cooperative.survey;

import dev.fieldfix.estimate.cooperative.survey.SurveyResult.Misplaced;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Locates a standing network from all its links at once. The same input gives the same bits. */
public final class Survey {
  /** The most nodes that a survey takes, anchors included. */
  public static final int MAX_NODES = 5000;

  private static final long SEED = 1;
  private static final int MOST_MISPLACED = 4;

  private final Site site;
  private final Space space;
  private final int[] keys;
  private final Graph graph;
  private final Layout given;
  private final SplittableRandom random = new SplittableRandom(SEED);

  private Survey(Site site, Space space, List<Integer> named, List<Link> links) {
    this.site = site;
    this.space = space;
    Set<Integer> all = new LinkedHashSet<>(named);
    links.forEach(link -> all.addAll(List.of(link.from(), link.to())));
    if (all.size() > MAX_NODES) {
      throw new BadInputException(
          "the ranges name "
              + all.size()
              + " nodes, and a survey takes "
              + MAX_NODES
              + "; survey the site in parts");
    }
    keys = all.stream().mapToInt(Integer::intValue).toArray();
    Map<Integer, Integer> numbers = new HashMap<>();
    IntStream.range(0, keys.length).forEach(i -> numbers.put(keys[i], i));
    List<Edge> edges = new ArrayList<>();
    for (Link link : links) {
      double rise = planeHeight(link.from()) - planeHeight(link.to());
      edges.add(
          new Edge(
              numbers.getOrDefault(link.from(), -1),
              numbers.getOrDefault(link.to(), -1),
              link,
              rise));
    }
    int dims = space.dimensions();
    var limits = new Limits(site.size() == 0 ? Space.VOLUME : space);
    graph = new Graph(dims, IntStream.range(0, keys.length).toArray(), edges, limits);
    given = new Layout(new double[keys.length][dims], 0);
    for (int node = 0; node < keys.length; node++) {
      int anchor = site.indexOf(keys[node]);
      if (anchor >= 0) {
        graph.hold(node, 0);
        given.points[node] =
            Arrays.copyOf(new double[] {site.x(anchor), site.y(anchor), site.z(anchor)}, dims);
      }
    }
  }

  /**
   * Surveys a network. With an empty site it builds a local frame, in which the space gives only
   * the number of dimensions.
   *
   * @param named keys that get a row even if they have no link, in the order wanted
   */
  public static SurveyResult solve(Site site, Space space, List<Integer> named, List<Link> links) {
    var survey = new Survey(site, space, named, links);
    return site.size() == 0 && !links.isEmpty() ? survey.inLocalFrame() : survey.onAnchors();
  }

  private double planeHeight(int key) {
    if (space.dimensions() == 3 || !space.hasHeight()) {
      return 0;
    }
    int anchor = site.indexOf(key);
    return anchor >= 0 ? site.z(anchor) : space.zMin();
  }

  private SurveyResult onAnchors() {
    Solution solution = solveRigidPart(given, false);
    List<Misplaced> misplaced = new ArrayList<>();
    while (misplaced.size() < MOST_MISPLACED) {
      Solution best = solution;
      int culprit = -1;
      for (int suspect : AnchorCheck.suspects(solution)) {
        int node = solution.graph.outer[suspect];
        Solution released = solveWithout(node, solution);
        int inner = Arrays.binarySearch(released.graph.outer, node);
        if (inner >= 0
            && released.misfit() < best.misfit()
            && AnchorCheck.confirms(solution, released, inner, given.points[node])) {
          best = released;
          culprit = node;
        }
      }
      if (culprit < 0) {
        break;
      }
      solution = best;
      graph.release(culprit);
      double[] found = best.layout.points[Arrays.binarySearch(best.graph.outer, culprit)];
      misplaced.add(new Misplaced(keys[culprit], Points.distance(found, given.points[culprit])));
    }
    return new Findings(site, space, keys, solution.withRadios()).result(List.of(), misplaced);
  }

  /** Solves as if an anchor were a node. A large network is not started afresh. */
  private Solution solveWithout(int anchor, Solution before) {
    Layout from = given.copy();
    before.graph.unknown().stream()
        .forEach(i -> from.points[before.graph.outer[i]] = before.layout.points[i]);
    from.offsetMetres = before.layout.offsetMetres;
    graph.release(anchor);
    Solution released = solveRigidPart(from, !AnchorCheck.isSmall(before.graph));
    graph.hold(anchor, 0);
    return released;
  }

  private SurveyResult inLocalFrame() {
    Graph largest =
        graph.only(
            graph.groups(graph.unknown()).stream()
                .max(Comparator.comparingInt(BitSet::cardinality))
                .orElseThrow());
    Layout rough = new Solution(largest, given.select(largest.outer), false, random).layout;
    List<Integer> frame = new ArrayList<>();
    for (int node : LocalFrame.impose(largest, rough)) {
      graph.hold(largest.outer[node], largest.freedom[node]);
      frame.add(keys[largest.outer[node]]);
    }
    for (int node = 0; node < largest.size; node++) {
      given.points[largest.outer[node]] = rough.points[node];
    }
    given.offsetMetres = rough.offsetMetres;
    return new Findings(site, space, keys, solveRigidPart(given, true).withRadios())
        .result(frame, List.of());
  }

  private Solution solveRigidPart(Layout from, boolean placed) {
    BitSet rigid = (BitSet) graph.known.clone();
    if (!rigid.isEmpty()) {
      rigid.set(0, graph.size);
      rigid.andNot(new Adjustment(graph, new ErrorModel(), 0, 1).loose(given, random));
    }
    Graph part = graph.only(rigid);
    return new Solution(part, from.select(part.outer), placed, random);
  }
}
