package dev.fieldfix.soak;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Status;
import dev.fieldfix.sim.Body;
import java.util.Locale;

/** What the node did in one period, against the truth. It allocates only to print. */
final class Ledger implements Outputs {
  private final World world;
  private final Errors own = new Errors();
  private final Errors source = new Errors();
  private long fixes;
  private long ok;
  private long peerRanges;
  private long levels;
  private long beliefs;
  long frames;
  long nmeaBytes;
  long mavlinkBytes;
  long heapBytes;
  long quietHeapBytes;
  long lines;
  long cpuNanos;

  Ledger(World world) {
    this.world = world;
  }

  @Override
  public void onFix(Fix fix) {
    if (fix.node == Fix.SOURCE) {
      source.add(fix, world.vehicle);
    } else {
      own.add(fix, world.tag);
      fixes++;
      ok += fix.status == Status.OK ? 1 : 0;
    }
  }

  @Override
  public void onRange(Range range) {
    peerRanges += World.isMast(range.to) ? 0 : 1;
  }

  @Override
  public void onLevel(Level level) {
    levels++;
  }

  @Override
  public void onBelief(Belief belief) {
    beliefs++;
  }

  @Override
  public String toString() {
    return ("%s %s fixes=%d ok=%d peerRanges=%d levels=%d beliefs=%d frames=%d nmea=%d mavlink=%d"
            + " heap=%d quietHeap=%d lines=%d cpuMillis=%d")
        .formatted(
            own.print("own"),
            source.print("source"),
            fixes,
            ok,
            peerRanges,
            levels,
            beliefs,
            frames,
            nmeaBytes,
            mavlinkBytes,
            heapBytes,
            quietHeapBytes,
            lines,
            cpuNanos / 1_000_000);
  }

  /** The error of fixes that are ok, and the coverage of all that have a position. */
  private static final class Errors {
    private static final double CHI2_95 = 5.991;

    private long placed;
    private long covered;
    private long ok;
    private double squares;

    void add(Fix fix, Body truth) {
      if (fix.status == Status.OK || fix.status == Status.COASTING) {
        double dx = fix.x - truth.x(fix.timeNanos);
        double dy = fix.y - truth.y(fix.timeNanos);
        double weighted = fix.covYy * dx * dx - 2 * fix.covXy * dx * dy + fix.covXx * dy * dy;
        placed++;
        covered += weighted <= CHI2_95 * (fix.covXx * fix.covYy - fix.covXy * fix.covXy) ? 1 : 0;
        ok += fix.status == Status.OK ? 1 : 0;
        squares += fix.status == Status.OK ? dx * dx + dy * dy : 0;
      }
    }

    String print(String name) {
      return String.format(
          Locale.ROOT,
          "%1$sPlaced=%2$d %1$sRmse=%3$.4f %1$sCoverage=%4$.4f",
          name,
          placed,
          Math.sqrt(squares / ok),
          (double) covered / placed);
    }
  }
}
