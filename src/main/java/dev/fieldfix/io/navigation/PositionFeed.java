package dev.fieldfix.io.navigation;

import dev.fieldfix.model.Device;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outlet;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Status;

/**
 * Sends a node's own fixes to a consumer that will steer by them. The loop only leaves its newest
 * fix here; the thread that polls does the rest, so it also notices a loop that has stopped.
 */
public final class PositionFeed implements Outputs, Device {
  private static final long SECOND = 1_000_000_000L;

  /**
   * When a fix is sent.
   *
   * @param rate the most fixes a second
   * @param coasting whether a prediction counts as a position
   * @param staleNanos the age past which a fix counts as lost
   */
  public record Policy(double rate, boolean coasting, long staleNanos) {}

  private final int self;
  private final Policy policy;
  private final long intervalNanos;
  private final Protocol protocol;
  private final Outlet outlet;
  private final Mailbox mailbox = new Mailbox();

  // The loop's thread.
  private boolean everLocated;
  private boolean located;
  private int resets;
  private int jumps;

  // The polling thread.
  private boolean unsent;
  private boolean showsFix;
  private boolean taken = true;
  private long nowNanos;
  private long nextFixNanos = Long.MIN_VALUE;
  private long nextLossNanos = Long.MIN_VALUE;
  private long nextHeartbeatNanos = Long.MIN_VALUE;
  private long sent;
  private long dropped;

  public PositionFeed(int self, Policy policy, Protocol protocol, Outlet outlet) {
    this.self = self;
    this.policy = policy;
    this.protocol = protocol;
    this.outlet = outlet;
    intervalNanos = (long) (SECOND / policy.rate());
  }

  @Override
  public void onFix(Fix fix) {
    if (fix.node != self) {
      return;
    }
    boolean wasLocated = located;
    located = fix.status == Status.OK || fix.status == Status.COASTING;
    if (located) {
      jumps += everLocated && (!wasLocated || fix.resets != resets) ? 1 : 0;
      resets = fix.resets;
      everLocated = true;
    }
    mailbox.draft().setTo(fix).resets = jumps;
    mailbox.post();
  }

  /** Returns 0 always, since nothing here is work for the loop. */
  @Override
  public int poll(long nowNanos) {
    this.nowNanos = nowNanos;
    outlet.poll(nowNanos);
    unsent |= mailbox.collect();
    Fix fix = mailbox.latest();
    boolean usable = isUsable(fix);
    if (usable && unsent && nowNanos >= nextFixNanos) {
      // Half an interval of slack, so that fixes which come at the very rate are not held back.
      nextFixNanos = Math.max(nextFixNanos, nowNanos - intervalNanos / 2) + intervalNanos;
      unsent = false;
      showsFix = true;
      taken = protocol.sendFix(fix, outlet);
      sent += taken ? 1 : 0;
      dropped += taken ? 0 : 1;
    } else if (!usable && (showsFix || nowNanos >= nextLossNanos)) {
      nextLossNanos = nowNanos + SECOND;
      showsFix = false;
      taken &= protocol.sendLoss(nowNanos, outlet);
    }
    if (nowNanos >= nextHeartbeatNanos) {
      nextHeartbeatNanos = nowNanos + SECOND;
      taken &= protocol.sendHeartbeat(usable, outlet);
    }
    return 0;
  }

  @Override
  public boolean isWorking() {
    return taken;
  }

  @Override
  public String describe() {
    return "%s; %d positions sent, %d dropped".formatted(outlet.describe(), sent, dropped);
  }

  /** Withdraws the last position, which a consumer would otherwise keep. */
  @Override
  public void close() {
    if (showsFix) {
      showsFix = false;
      protocol.sendLoss(nowNanos, outlet);
    }
    outlet.close();
  }

  private boolean isUsable(Fix fix) {
    return (fix.status == Status.OK || (fix.status == Status.COASTING && policy.coasting()))
        && Double.isFinite(fix.x + fix.y + fix.covXx + fix.covXy + fix.covYy)
        && nowNanos - fix.timeNanos <= policy.staleNanos();
  }
}
