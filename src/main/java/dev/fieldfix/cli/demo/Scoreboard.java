package dev.fieldfix.cli.demo;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.report.Score;
import dev.fieldfix.report.TextTable;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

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
        new TextTable("node", "error", "bound", "coverage", "bytes", "anchors", "peers", "uses");
    for (NodeScore score : nodes) {
      String id = score.node.member().id();
      String chips = score.node.chips();
      long bytes = score.allocatedBytes();
      if (score.node.member().isAnchor()) {
        table.row(id, "-", "-", "-", bytes, "-", score.peers(), chips + ", as an anchor");
      } else {
        table.row(scored(id, score.trail, bytes, score.anchors(), score.peers(), chips));
      }
    }
    int sensors = Field.sensors().size();
    return table.row(scored(Fix.SOURCE_ID, source, "-", "-", sensors, "the sensors' levels"));
  }

  static String percent(double share) {
    return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }

  private static Object[] scored(String id, Trail trail, Object... rest) {
    Score score = trail.score();
    return Stream.concat(
            Stream.of(id, score.rmseMetres(), trail.boundMetres(), percent(score.coverage())),
            Stream.of(rest))
        .toArray();
  }
}
