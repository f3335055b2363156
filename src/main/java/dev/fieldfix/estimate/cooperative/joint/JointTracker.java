package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import java.util.List;

/** Tracks nodes that range to each other, causally and in bounded memory. Not thread-safe. */
public final class JointTracker implements Inputs {
  /** The most nodes, anchors apart, that may be ranging at once. */
  public static final int MAX_NODES = 64;

  /** Walking pace first, then creeping robots and quick vehicles. */
  public static final List<MotionModel> USUAL_MOTIONS =
      List.of(
          MotionModel.constantVelocity(0.3),
          MotionModel.constantVelocity(0.03),
          MotionModel.constantVelocity(3));

  private final Roster roster;
  private final Bank bank;
  private final Supervisor supervisor;
  private long nowNanos = Long.MIN_VALUE;
  private final long maxLateNanos;
  private final Health counts = new Health();

  /** Makes a tracker that picks among laws of motion, and tells its concerns to an output. */
  public JointTracker(
      Site site, Space space, List<MotionModel> motions, long maxLateNanos, Outputs concerns) {
    this.maxLateNanos = maxLateNanos;
    roster = new Roster(site, space, MAX_NODES);
    bank = new Bank(motions, space, MAX_NODES);
    supervisor = new Supervisor(site, space, roster, bank, concerns);
  }

  @Override
  public void onRange(Range range) {
    nowNanos = Math.max(nowNanos, range.timeNanos);
    if (range.from == range.to || !range.isPlausible()) {
      counts.invalid++;
      return;
    }
    if (nowNanos - range.timeNanos > maxLateNanos) {
      counts.tooOld++;
      return;
    }
    Pair pair = roster.pair(hear(range.from), hear(range.to));
    pair.add(range.timeNanos, range.metres);
    if (pair.a.isPlaced() && pair.b.isPlaced()) {
      fuse(pair, range);
    } else {
      counts.unknown++;
    }
  }

  private Member hear(int key) {
    Member member = roster.hear(key, nowNanos);
    if (member == null) {
      throw new BadInputException(
          "more than "
              + MAX_NODES
              + " nodes range at once, which is the joint tracker's limit;"
              + " use --distributed, or track the site in parts");
    }
    return member;
  }

  private void fuse(Pair pair, Range range) {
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
    counts.used += sound > 0.5 ? 1 : 0;
    counts.outliers += sound > 0.5 ? 0 : 1;
    counts.late += range.timeNanos < nowNanos ? 1 : 0;
  }

  @Override
  public void onMotion(MotionInput motion) {
    Member node = roster.node(motion.node);
    if (node != null && Double.isFinite(motion.x + motion.y)) {
      nowNanos = Math.max(nowNanos, motion.timeNanos);
      if (node.tracked) {
        bank.filters.forEach(filter -> filter.predict(node, nowNanos));
      }
      node.input[0] = motion.x;
      node.input[1] = motion.y;
      node.input[2] = Double.isFinite(motion.z) ? motion.z : 0;
    }
  }

  /** Writes every field of a node's fix. Times never decrease between calls. */
  public void locate(int key, long timeNanos, Fix into) {
    nowNanos = Math.max(nowNanos, timeNanos);
    supervisor.look(nowNanos);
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

  /** Adds how the ranges fared, and how often a track was restarted. */
  public void count(Health into) {
    counts.resets = supervisor.restarts();
    into.add(counts);
  }

  /** Returns by how much all ranges read long. */
  public double offsetMetres() {
    return bank.offsetMetres();
  }
}
