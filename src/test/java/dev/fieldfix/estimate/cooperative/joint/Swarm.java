package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.Score;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.BiPredicate;

/** Simulated nodes that circle about homes in a square. Node i has the key i + 1. */
public final class Swarm {
  public double[][] anchors = {{0, 0, 0}, {30, 0, 0}, {30, 30, 0}, {0, 30, 0}};
  public Space space = Space.PLANE;
  public int nodes = 9;
  public double reach = 22;
  public double periodSeconds = 0.5;
  public double speed = 1;
  public double sigma = 0.1;
  public double growth;
  public double offset;
  public double bias;
  public double outliers;
  public double lateShare;

  /** Node 0 is carried 8 m at this time. */
  public double jumpSeconds = Double.POSITIVE_INFINITY;

  /** Whether a node is switched on at a time. */
  public BiPredicate<Integer, Double> awake = (node, seconds) -> true;

  public final List<Fix> fixes = new ArrayList<>();
  public JointTracker tracker;
  private final long seed;

  private record Sent(double arrival, Range range) {}

  public Swarm(long seed) {
    this.seed = seed;
  }

  public double[] at(int node, double seconds) {
    if (node >= nodes) {
      return anchors[node - nodes];
    }
    var own = new Random(seed * 1000003 + node * 7919L);
    own.nextLong();
    int side = (int) Math.ceil(Math.sqrt(nodes));
    double x = (node % side + own.nextDouble(0.3, 0.7)) * 30 / side;
    double y = (node / side + own.nextDouble(0.3, 0.7)) * 30 / side;
    double phase = own.nextDouble(6) + speed * seconds / 3 * (own.nextBoolean() ? 1 : -1);
    double z =
        space.dimensions() == 3
            ? 3 + 2 * Math.sin(0.4 * phase + node)
            : space.hasHeight() ? space.zMin() : 0;
    return new double[] {
      x + 3 * Math.cos(phase) + (node == 0 && seconds > jumpSeconds ? 8 : 0),
      y + 3 * Math.sin(0.8 * phase),
      z
    };
  }

  public Swarm run(double seconds) {
    var site = new Site(anchors.length, space.hasHeight());
    for (int i = 0; i < anchors.length; i++) {
      site.put(nodes + i + 1, anchors[i][0], anchors[i][1], anchors[i][2]);
    }
    tracker =
        new JointTracker(site, space, JointTracker.USUAL_MOTIONS, 1_000_000_000L, Outputs.NONE);
    var random = new Random(seed);
    int all = nodes + anchors.length;
    double[] biases = random.doubles(all * all).map(u -> bias * random.nextGaussian()).toArray();
    var air = new PriorityQueue<Sent>(Comparator.comparingDouble(Sent::arrival));
    for (int turn = 0; turn * periodSeconds / nodes < seconds; turn++) {
      double now = turn * periodSeconds / nodes;
      long nanos = Math.round(now * 1e9);
      int node = turn % nodes;
      if (!awake.test(node, now)) {
        continue;
      }
      for (int other = 0; other < all; other++) {
        double[] p = at(node, now);
        double[] q = at(other, now);
        double d = Math.hypot(Math.hypot(p[0] - q[0], p[1] - q[1]), p[2] - q[2]);
        if (other != node && d <= reach && (other >= nodes || awake.test(other, now))) {
          double read =
              d
                  + offset
                  + biases[Math.min(node, other) * all + Math.max(node, other)]
                  + Math.hypot(sigma, growth * d) * random.nextGaussian();
          read += random.nextDouble() < outliers ? random.nextDouble(0.5, 10) : 0;
          air.add(
              new Sent(
                  now + (random.nextDouble() < lateShare ? 0.6 : 0),
                  new Range().set(nanos, node + 1, other + 1, read)));
        }
      }
      while (!air.isEmpty() && air.peek().arrival <= now) {
        tracker.onRange(air.remove().range);
      }
      var fix = new Fix();
      tracker.locate(node + 1, nanos, fix);
      fixes.add(fix);
    }
    return this;
  }

  public List<Fix> between(double from, double to) {
    return fixes.stream()
        .filter(f -> f.timeNanos >= from * 1e9 && f.timeNanos <= to * 1e9)
        .toList();
  }

  public Score score(double from, double to) {
    var score = new Score();
    for (Fix fix : between(from, to)) {
      double[] truth = at(fix.node - 1, fix.timeNanos * 1e-9);
      score.add(fix, truth[0], truth[1], truth[2]);
    }
    return score;
  }

  public double share(Status status, double from, double to) {
    return between(from, to).stream()
        .mapToDouble(f -> f.status == status ? 1 : 0)
        .average()
        .orElse(0);
  }
}
