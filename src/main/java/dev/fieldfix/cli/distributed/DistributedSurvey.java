package dev.fieldfix.cli.distributed;

import dev.fieldfix.estimate.cooperative.onboard.CooperativeSettings;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.Warnings;
import java.util.ArrayList;
import java.util.List;

/** Locates a standing network by letting its nodes exchange beliefs until none moves. */
public final class DistributedSurvey {
  private static final int ROUNDS_BETWEEN_LOOKS = 10;
  private static final int LEAST_ROUNDS = 40;

  /** A node may take this long to give up a guess, or to be reached by its neighbours' settling. */
  private static final int LEAST_ROUNDS_IF_UNSETTLED = 160;

  private static final int MOST_ROUNDS = 300;

  /** A node is at rest if it moves by less than this share of its error between two looks. */
  private static final double REST_SHARE = 0.1;

  /** The share of nodes that may still be creeping at the end, by no more than their error. */
  private static final double RESTLESS_SHARE = 0.03;

  private DistributedSurvey() {}

  /**
   * Returns a fix at time 0 for each non-anchor, in the order first named. The rounds and the bytes
   * sent go to the log as information.
   */
  public static List<Fix> run(
      Site site, CooperativeSettings settings, Names names, Iterable<Range> ranges, Log log) {
    ManualClock clock = new ManualClock(0);
    Network network =
        new Network(
            site,
            settings.withStanding(true),
            names,
            new Warnings(names, log),
            clock,
            (key, outputs) -> (timeNanos, into) -> into.setLost(timeNanos, key));
    Range atStart = new Range();
    for (Range range : ranges) {
      atStart.setTo(range).timeNanos = 0;
      network.measure(atStart);
    }
    List<Fix> fixes = look(network, clock);
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      clock.advance(CooperativeSettings.ROUND_NANOS);
      network.round();
      if (round % ROUNDS_BETWEEN_LOOKS == 0) {
        List<Fix> before = fixes;
        fixes = look(network, clock);
        boolean settled = fixes.stream().allMatch(fix -> fix.status == Status.OK);
        if (round >= (settled ? LEAST_ROUNDS : LEAST_ROUNDS_IF_UNSETTLED)
            && atRest(before, fixes)) {
          break;
        }
      }
    }
    log.info(network.summary());
    return fixes;
  }

  private static List<Fix> look(Network network, ManualClock clock) {
    List<Fix> fixes = new ArrayList<>();
    for (Network.Member member : network.members()) {
      if (!member.isAnchor()) {
        Fix fix = new Fix();
        member.locator().locate(clock.nanos(), fix);
        fix.timeNanos = 0;
        fixes.add(fix);
      }
    }
    return fixes;
  }

  private static boolean atRest(List<Fix> before, List<Fix> after) {
    int restless = 0;
    for (int i = 0; i < after.size(); i++) {
      Fix was = before.get(i);
      Fix now = after.get(i);
      double error = Math.sqrt(now.covXx + now.covYy);
      double change =
          Math.hypot(now.x - was.x, now.y - was.y)
              + Math.abs(error - Math.sqrt(was.covXx + was.covYy));
      if (now.status != was.status || (now.status == Status.OK && change > error)) {
        return false;
      }
      restless += now.status == Status.OK && change > REST_SHARE * error ? 1 : 0;
    }
    return restless <= RESTLESS_SHARE * after.size();
  }
}
