package dev.fieldfix.cli.demo;

import dev.fieldfix.report.TextTable;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Scores a simulation from the moment at which it is made. */
final class Scoreboard {
  /** One node's line. */
  record Entry(
      DemoNode node,
      Trail trail,
      IntSummaryStatistics anchors,
      IntSummaryStatistics neighbours,
      long earlierBytes) {}

  private final Simulation simulation;
  private final List<Entry> entries;

  Scoreboard(Simulation simulation) {
    this.simulation = simulation;
    List<DemoNode> nodes = simulation.nodes();
    entries =
        IntStream.range(0, nodes.size())
            .mapToObj(
                i ->
                    new Entry(
                        nodes.get(i),
                        new Trail(nodes.get(i).member().body()),
                        new IntSummaryStatistics(),
                        new IntSummaryStatistics(),
                        simulation.allocatedBytes(i)))
            .toList();
  }

  /** Scores what each node has last published. */
  void sample() {
    long nowNanos = simulation.nanos();
    double[] bounds = Bounds.ofNodes(simulation.nodes(), nowNanos);
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      entry.trail.add(nowNanos, entry.node.running().loop().latestFix(), bounds[i]);
      entry.anchors.accept(countLinks(entry.node, true));
      entry.neighbours.accept(countLinks(entry.node, false));
    }
  }

  List<Entry> entries() {
    return entries;
  }

  TextTable table() {
    TextTable table =
        new TextTable("node", "uses", "anchors", "peers", "error", "bound", "coverage", "bytes");
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      Member member = entry.node.member();
      boolean surveyed = member.isAnchor();
      table.row(
          member.id(),
          entry.node.chips() + (surveyed ? ", surveyed" : ""),
          Math.round(entry.anchors.getAverage()),
          Math.round(entry.neighbours.getAverage()),
          surveyed ? Double.NaN : entry.trail.score().rmseMetres(),
          surveyed ? Double.NaN : entry.trail.boundMetres(),
          percent(surveyed ? Double.NaN : entry.trail.score().coverage()),
          simulation.allocatedBytes(i) - entry.earlierBytes);
    }
    return table;
  }

  static String percent(double share) {
    return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }

  private int countLinks(DemoNode node, boolean toAnchors) {
    int links = 0;
    for (int i = 0; i < Field.MEMBERS.size(); i++) {
      boolean wanted = Field.MEMBERS.get(i).isAnchor() == toAnchors;
      links += wanted && node.witness().rangesTo(i, simulation.nanos()) ? 1 : 0;
    }
    return links;
  }
}
