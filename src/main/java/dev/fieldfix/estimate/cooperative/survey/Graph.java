package dev.fieldfix.estimate.cooperative.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Numbered nodes and their links: a whole network, or a part with its surroundings held still. */
final class Graph {
  final int dims;
  final int size;
  final List<Edge> edges;
  final List<List<Edge>> around = new ArrayList<>();
  final Limits limits;

  /** Each node's number in the graph that this one is part of. */
  final int[] outer;

  /** The nodes that set the frame. */
  final BitSet known = new BitSet();

  /** How many of each node's leading coordinates may move: none for an anchor. */
  final int[] freedom;

  /** The median length of a link. */
  final double typicalMetres;

  Graph(int dims, int[] outer, List<Edge> edges, Limits limits) {
    this.dims = dims;
    this.outer = outer;
    this.edges = edges;
    this.limits = limits;
    size = outer.length;
    freedom = new int[size];
    Arrays.fill(freedom, dims);
    for (int i = 0; i < size; i++) {
      around.add(new ArrayList<>());
    }
    for (Edge edge : edges) {
      around.get(edge.a).add(edge);
      around.get(edge.b).add(edge);
    }
    typicalMetres =
        edges.isEmpty() ? 1 : Links.lowMedian(edges.stream().mapToDouble(e -> e.span(0)).toArray());
  }

  void hold(int node, int freeAxes) {
    known.set(node);
    freedom[node] = freeAxes;
  }

  void release(int node) {
    known.clear(node);
    freedom[node] = dims;
  }

  BitSet unknown() {
    BitSet unknown = new BitSet();
    unknown.set(0, size);
    unknown.andNot(known);
    return unknown;
  }

  /** Returns some nodes as a graph of their own, with their other neighbours as its anchors. */
  Graph part(BitSet nodes) {
    List<Edge> touching = new ArrayList<>();
    BitSet members = (BitSet) nodes.clone();
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      for (Edge edge : around.get(node)) {
        if (edge.a == node || !nodes.get(edge.a)) {
          touching.add(edge);
          members.set(edge.other(node));
        }
      }
    }
    Graph part = renumber(members, touching);
    IntStream.range(0, part.size)
        .filter(i -> !nodes.get(part.outer[i]))
        .forEach(i -> part.hold(i, 0));
    return part;
  }

  /** Returns the graph without any node but these. */
  Graph only(BitSet nodes) {
    Graph rest =
        renumber(nodes, edges.stream().filter(e -> nodes.get(e.a) && nodes.get(e.b)).toList());
    for (int i = 0; i < rest.size; i++) {
      if (known.get(rest.outer[i])) {
        rest.hold(i, freedom[rest.outer[i]]);
      }
    }
    return rest;
  }

  private Graph renumber(BitSet members, List<Edge> kept) {
    int[] nodes = members.stream().toArray();
    Map<Integer, Integer> inner = new HashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      inner.put(nodes[i], i);
    }
    List<Edge> copies = new ArrayList<>();
    for (Edge edge : kept) {
      var copy =
          new Edge(
              inner.getOrDefault(edge.a, -1),
              inner.getOrDefault(edge.b, -1),
              edge.link,
              edge.riseMetres);
      copy.sigma = edge.sigma;
      copies.add(copy);
    }
    return new Graph(dims, nodes, copies, limits);
  }

  /** Splits a set of nodes into the groups that links within it join. */
  List<BitSet> groups(BitSet nodes) {
    List<BitSet> groups = new ArrayList<>();
    BitSet left = (BitSet) nodes.clone();
    while (!left.isEmpty()) {
      BitSet group = nearest(left.nextSetBit(0), left, size);
      left.andNot(group);
      groups.add(group);
    }
    return groups;
  }

  /** Returns up to {@code most} nodes of a set, those fewest links away from one of them. */
  BitSet nearest(int seed, BitSet within, int most) {
    BitSet found = new BitSet();
    List<Integer> queue = new ArrayList<>(List.of(seed));
    found.set(seed);
    for (int next = 0; next < queue.size(); next++) {
      int node = queue.get(next);
      for (Edge edge : around.get(node)) {
        int other = edge.other(node);
        if (queue.size() < most && within.get(other) && !found.get(other)) {
          found.set(other);
          queue.add(other);
        }
      }
    }
    return found;
  }
}
