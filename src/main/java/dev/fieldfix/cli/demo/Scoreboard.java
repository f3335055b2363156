package dev.fieldfix.cli.demo;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.report.TextTable;
import java.util.List;
import java.util.Locale;

/** Holds what the nodes publish against the truth. */
final class Scoreboard {
  private final Simulation simulation;
  private final List<NodeScore> nodes;
  private final Trail source = new Trail(Field.VEHICLE);

  Scoreboard(Simulation simulation) {
    this.simulation = simulation;
    nodes = simulation.nodes().stream().map(NodeScore::new).toList();
  }

  /** Scores what each node has last published. */
  void sample() {
    long nowNanos = simulation.nanos();
    double[] bounds = Bounds.ofNodes(simulation.nodes(), nowNanos);
    for (int i = 0; i < nodes.size(); i++) {
      nodes.get(i).sample(nowNanos, bounds[i]);
    }
    source.add(nowNanos, sourceTeller().witness().source(), Bounds.ofSource(nowNanos));
  }

  void endWarmUp() {
    nodes.forEach(NodeScore::endWarmUp);
    source.endWarmUp();
  }

  long nanos() {
    return simulation.nanos();
  }

  List<NodeScore> nodes() {
    return nodes;
  }

  Trail source() {
    return source;
  }

  /** Returns the node whose track of the source is scored. */
  DemoNode sourceTeller() {
    return nodes.get(Field.indexOf(Names.keyOf(Field.TRACKERS.get(0)))).node;
  }

  TextTable table() {
    TextTable table =
        new TextTable("node", "uses", "anchors", "peers", "error", "bound", "coverage", "bytes");
    for (NodeScore score : nodes) {
      Member member = score.node.member();
      long bytes = score.allocatedBytes();
      if (member.isAnchor()) {
        String uses = score.node.chips() + ", as an anchor";
        table.row(member.id(), uses, "-", score.peers(), "-", "-", "-", bytes);
      } else {
        addRow(
            table,
            member.id(),
            score.node.chips(),
            score.anchors(),
            score.peers(),
            score.trail,
            bytes);
      }
    }
    long sensors = Field.sensors().size();
    addRow(table, Fix.SOURCE_ID, "the sensors' levels", "-", sensors, source, "-");
    return table;
  }

  static String percent(double share) {
    return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }

  private static void addRow(
      TextTable table,
      String id,
      String uses,
      Object anchors,
      long peers,
      Trail trail,
      Object bytes) {
    double error = trail.score().rmseMetres();
    String coverage = percent(trail.score().coverage());
    table.row(id, uses, anchors, peers, error, trail.boundMetres(), coverage, bytes);
  }
}
