package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.estimate.range.RangeTracker;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.node.FixedLocator;
import dev.fieldfix.node.NodeLoop;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.report.Score;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Body;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Live nodes, with real loops and radios on a simulated air. Each ranges twice a second. */
final class Field {
  private static final long STEP_NANOS = 10_000_000;
  private static final int STEPS_PER_RANGING = 50;
  private static final double NOISE_METRES = 0.1;

  final class Member implements Outputs {
    final int key;
    final Body body;
    final boolean anchor;
    final Air.Station station;
    final Set<Belief.Kind> sent = EnumSet.noneOf(Belief.Kind.class);
    final Set<Integer> accused = new HashSet<>();
    Consumer<Belief> distortion = belief -> {};
    NodeLoop loop;
    int side;

    Member(String id, Body body, boolean anchor) {
      key = names.intern(id);
      this.body = body;
      this.anchor = anchor;
      station = air.join(body);
    }

    Fix fix() {
      return loop.latestFix();
    }

    double errorMetres() {
      return Math.hypot(fix().x - body.x(fix().timeNanos), fix().y - body.y(fix().timeNanos));
    }

    void start() {
      Site site = new Site(16, settings.space().hasHeight());
      for (Member other : members) {
        if (other.anchor && (anchorsAreListed || other == this)) {
          site.put(other.key, other.body.x(0), other.body.y(0), other.body.z(0));
        }
      }
      SiteKey siteKey = new SiteKey(new byte[SiteKey.BYTES]);
      loop =
          NodeLoop.builder(
                  key,
                  names,
                  clock,
                  out ->
                      new CooperativeLocator(key, site, settings, out, inner -> alone(site, inner)))
              .output(this)
              .radio(SiteRadio.builder(station, siteKey, names, random.nextLong()).node(key))
              .build();
    }

    /** Runs before the radio takes the belief. */
    @Override
    public void onBelief(Belief belief) {
      sent.add(belief.kind);
      distortion.accept(belief);
    }

    @Override
    public void onConcern(int node, Concern concern, int subject, int other, double amount) {
      if (concern == Concern.NEIGHBOUR_FAULTY) {
        accused.add(subject);
      }
    }

    private Locator alone(Site site, Outputs outputs) {
      return anchor
          ? new FixedLocator(key, body.x(0), body.y(0), body.z(0))
          : new RangeTracker(key, site, TrackerSettings.of(settings.space()), outputs);
    }
  }

  final ManualClock clock = new ManualClock(0);
  final Air air;
  final List<Member> nodes = new ArrayList<>();
  CooperativeSettings settings = CooperativeSettings.of(Space.PLANE);
  boolean anchorsAreListed = true;
  double offsetMetres;
  double outlierShare;
  private final List<Member> members = new ArrayList<>();
  private final Names names = new Names(64);
  private final Range range = new Range();
  private final SplittableRandom random;
  private final double reachMetres;
  private int steps;

  Field(long seed, double reachMetres) {
    this.reachMetres = reachMetres;
    random = new SplittableRandom(seed);
    air = new Air(clock, seed).reach(1.2 * reachMetres);
  }

  /** Sixteen nodes that circle in a 44 m square with five anchors. Few reach three of them. */
  static Field swarm(long seed) {
    Field field = new Field(seed, 24);
    field.anchor(0, 0).anchor(44, 0).anchor(44, 44).anchor(0, 44).anchor(22, -4);
    for (int i = 0; i < 16; i++) {
      field.node(field.circling(5.5 + 11 * (i / 4), 5.5 + 11 * (i % 4)));
    }
    return field;
  }

  Field anchor(double x, double y) {
    return anchor(x, y, 0);
  }

  Field anchor(double x, double y, double z) {
    members.add(new Member("A" + members.size(), Body.at(x, y, z), true));
    return this;
  }

  Field node(double x, double y) {
    return node(Body.at(x, y, 0));
  }

  Field node(Body body) {
    Member node = new Member("N" + nodes.size(), body, false);
    members.add(node);
    nodes.add(node);
    return this;
  }

  /**
   * Cuts the radio between the nodes beyond {@code x} and the rest, and perhaps the ranging too.
   */
  void partition(double x, boolean rangingToo) {
    for (Member member : members) {
      int side = member.body.x(clock.nanos()) > x ? 1 : 0;
      member.station.partition(side);
      member.side = rangingToo ? side : 0;
    }
  }

  void heal() {
    partition(Double.POSITIVE_INFINITY, true);
  }

  /** Runs for a time, and scores every node that has a position four times a second. */
  Score run(double seconds) {
    Score score = new Score();
    for (int i = 0; i < seconds * 1e9 / STEP_NANOS; i++) {
      step();
      for (Member node : nodes) {
        if (i % 25 == 24 && node.fix().status != Status.LOST) {
          long at = node.fix().timeNanos;
          score.add(node.fix(), node.body.x(at), node.body.y(at), node.body.z(at));
        }
      }
    }
    return score;
  }

  List<Status> statuses() {
    return nodes.stream().map(node -> node.fix().status).toList();
  }

  void step() {
    clock.advance(STEP_NANOS);
    steps++;
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      if (member.loop == null && steps > i % 10) {
        member.start();
      }
      if (member.loop != null) {
        if (!member.anchor && (steps + 3 * i) % STEPS_PER_RANGING == 0) {
          measure(member);
        }
        member.loop.doWork();
      }
    }
  }

  private void measure(Member from) {
    for (int i = 0; i < members.size(); i++) {
      Member to = members.get(i);
      double metres = from.body.distanceTo(to.body, clock.nanos());
      if (to != from && to.loop != null && to.side == from.side && metres < reachMetres) {
        metres += offsetMetres + NOISE_METRES * gaussian();
        metres += random.nextDouble() < outlierShare ? 1 + 20 * random.nextDouble() : 0;
        from.loop.inputs().onRange(range.set(clock.nanos(), from.key, to.key, metres));
        to.loop.inputs().onRange(range);
      }
    }
  }

  private double gaussian() {
    return Math.sqrt(-2 * Math.log(1 - random.nextDouble()))
        * Math.cos(2 * Math.PI * random.nextDouble());
  }

  private Body circling(double x, double y) {
    double xRate = random.nextDouble(0.1, 0.35) * 1e-9;
    double yRate = random.nextDouble(0.1, 0.35) * 1e-9;
    double xPhase = random.nextDouble(2 * Math.PI);
    double yPhase = random.nextDouble(2 * Math.PI);
    return new Body() {
      @Override
      public double x(long timeNanos) {
        return x + 3 * Math.sin(xPhase + xRate * timeNanos);
      }

      @Override
      public double y(long timeNanos) {
        return y + 3 * Math.sin(yPhase + yRate * timeNanos);
      }

      @Override
      public double z(long timeNanos) {
        return 0;
      }
    };
  }
}
