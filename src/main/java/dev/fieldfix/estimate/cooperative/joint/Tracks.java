package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All that the tracker knows after some events. It depends on them alone, and can be copied. */
final class Tracks {
  final Health withAnchors = new Health();
  final Health betweenNodes = new Health();

  private final Site site;
  private final Roster roster;
  private final Bank bank;
  private final Supervisor supervisor;

  /** The motion input of nodes that have yet to range. */
  private final Map<Integer, Event.Moved> waiting = new HashMap<>();

  private long nowNanos = Long.MIN_VALUE;
  private boolean lookIsDue;

  Tracks(Site site, Space space, List<MotionModel> motions, Outputs concerns) {
    this.site = site;
    roster = new Roster(site, space, JointTracker.MAX_NODES);
    bank = new Bank(motions, space, JointTracker.MAX_NODES);
    supervisor = new Supervisor(site, space, roster, bank, concerns);
  }

  Tracks(Tracks other) {
    site = other.site;
    roster = new Roster(other.roster);
    bank = new Bank(other.bank);
    supervisor = new Supervisor(other.supervisor, roster, bank);
    waiting.putAll(other.waiting);
    withAnchors.add(other.withAnchors);
    betweenNodes.add(other.betweenNodes);
    nowNanos = other.nowNanos;
    lookIsDue = other.lookIsDue;
  }

  /** Takes an event. The supervisor looks once all the ranges of one time are in. */
  void apply(Event event) {
    if (event.timeNanos() > nowNanos) {
      look();
      nowNanos = event.timeNanos();
    }
    if (event instanceof Event.Moved moved) {
      move(moved);
      return;
    }
    lookIsDue = true;
    if (event instanceof Event.Ranged ranged) {
      take(ranged.range(), ranged.late());
    }
  }

  private Health countsOf(Range range) {
    return site.indexOf(range.from) < 0 && site.indexOf(range.to) < 0 ? betweenNodes : withAnchors;
  }

  private void look() {
    if (lookIsDue) {
      lookIsDue = false;
      supervisor.look(nowNanos);
    }
  }

  private void take(Range range, boolean late) {
    Health counts = countsOf(range);
    if (range.from == range.to || !range.isPlausible()) {
      counts.invalid++;
      return;
    }
    counts.late += late ? 1 : 0;
    Pair pair = roster.pair(hear(range.from), hear(range.to));
    pair.add(range.timeNanos, range.metres);
    // Until both ends are placed, a range serves the survey that starts them.
    if (!pair.a.isPlaced() || !pair.b.isPlaced() || fuse(pair, range) > 0.5) {
      counts.used++;
    } else {
      counts.outliers++;
    }
  }

  private Member hear(int key) {
    Member member = roster.hear(key, nowNanos);
    if (member == null) {
      throw new BadInputException(
          "more than "
              + JointTracker.MAX_NODES
              + " nodes range at once, which is the joint tracker's limit;"
              + " use --distributed, or track the site in parts");
    }
    Event.Moved moved = waiting.remove(key);
    if (moved != null) {
      member.steer(moved);
    }
    return member;
  }

  private double fuse(Pair pair, Range range) {
    if (pair.slot < 0 && roster.assignBias(pair)) {
      bank.filters.forEach(filter -> filter.startBias(pair.slot, nowNanos));
    }
    double sound = bank.fuse(pair, range, nowNanos);
    pair.outlying += 0.25 * (1 - sound - pair.outlying);
    for (Member end : List.of(pair.a, pair.b)) {
      end.fused++;
      end.misfit += 0.05 * (1 - sound - end.misfit);
      end.supportedNanos = sound > 0.5 ? nowNanos : end.supportedNanos;
    }
    return sound;
  }

  private void move(Event.Moved moved) {
    Member node = roster.node(moved.node());
    if (node == null) {
      waiting.put(moved.node(), moved);
      return;
    }
    if (node.tracked) {
      bank.filters.forEach(filter -> filter.predict(node, nowNanos));
    }
    node.steer(moved);
  }

  /** Writes every field of a node's fix, as of the newest event. */
  void locate(int key, long timeNanos, Fix into) {
    look();
    into.setLost(timeNanos, key);
    Member node = roster.node(key);
    if (node == null || !node.tracked) {
      return;
    }
    bank.describe(node, nowNanos, into);
    into.resets = node.resets;
    into.status = node.supported ? Status.OK : Status.COASTING;
    if (node.ambiguous) {
      into.status = Status.AMBIGUOUS;
      Fix doubt = node.doubt;
      if (doubt != null) {
        into.covXx += doubt.covXx;
        into.covXy += doubt.covXy;
        into.covYy += doubt.covYy;
        into.covZz += doubt.covZz;
      }
    }
  }

  int nodes() {
    return roster.nodes().size();
  }

  int restarts() {
    return supervisor.restarts();
  }

  double offsetMetres() {
    return bank.offsetMetres();
  }
}
