package dev.fieldfix.radio;

import dev.fieldfix.model.Authenticator;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.model.SplitMix;

/** Decides when a frame goes out, and packs it. */
final class Transmitter {
  private static final long UNPLANNED = Long.MAX_VALUE;
  private static final long MILLISECOND = 1_000_000L;

  private final int self;
  private final RadioLink link;
  private final Timing timing;
  private final Handshake handshake;
  private final Outbox outbox;
  private final Counts counts;
  private final SplitMix dice;
  private final AirBudget budget;
  private final Frame frame;
  private final long firstSerial;
  private long serial;
  private long plannedNanos = UNPLANNED;

  /** The length of a frame that the link was too busy to take, or 0. */
  private int heldBytes;

  private long heldSinceNanos;
  private long agedNanos;
  private long handshakeAirNanos;

  Transmitter(
      int self,
      RadioLink link,
      Authenticator key,
      Timing timing,
      Handshake handshake,
      Outbox outbox,
      Counts counts,
      SplitMix dice) {
    this.self = self;
    this.link = link;
    this.timing = timing;
    this.handshake = handshake;
    this.outbox = outbox;
    this.counts = counts;
    this.dice = dice;
    budget = new AirBudget(link, timing);
    frame = new Frame(link.maxFrameBytes(), key);
    firstSerial = dice.next();
    serial = firstSerial;
  }

  /** Returns whether a frame is of our own session. Multicast hands a sender its own. */
  boolean isOwn(Frame heard) {
    return heard.sender == self
        && Frame.ahead(heard.serial, firstSerial) >= 0
        && Frame.ahead(heard.serial, serial) < 0;
  }

  /** Sends what is due, up to a limit, and returns the count of frames. */
  int send(long nowNanos, int hops, int mostFrames) {
    budget.earn(nowNanos);
    outbox.advance(nowNanos);
    if (heldBytes > 0 && nowNanos - heldSinceNanos > timing.shelfLife) {
      heldBytes = 0;
      counts.add(RadioCount.DROPPED);
    }
    int sent = 0;
    for (; sent < mostFrames; sent++) {
      if (heldBytes == 0 && !hasHandshake(nowNanos) && !hasReports()) {
        plannedNanos = UNPLANNED;
        break;
      }
      if (plannedNanos == UNPLANNED) {
        plannedNanos = nowNanos + dice.upTo(timing.jitter);
      }
      if (nowNanos < plannedNanos || !transmit(nowNanos, hops)) {
        break;
      }
    }
    return sent;
  }

  private boolean transmit(long nowNanos, int hops) {
    if (heldBytes == 0) {
      pack(nowNanos, hops);
    } else {
      // Whole milliseconds, so that many short waits do not each round to nothing.
      long waitedNanos = (nowNanos - agedNanos) / MILLISECOND * MILLISECOND;
      agedNanos += waitedNanos;
      frame.age(waitedNanos);
    }
    if (!link.send(frame.array, heldBytes)) {
      plannedNanos = nowNanos + dice.upTo(timing.jitter);
      return false;
    }
    budget.spend(link.airTimeNanos(heldBytes), handshakeAirNanos);
    counts.add(RadioCount.FRAMES_SENT);
    counts.add(RadioCount.BYTES_SENT, heldBytes);
    heldBytes = 0;
    return true;
  }

  private void pack(long nowNanos, int hops) {
    frame.begin(hops, self, serial++);
    handshakeAirNanos = 0;
    if (hasHandshake(nowNanos)) {
      handshake.fill(frame, nowNanos);
      handshakeAirNanos = link.airTimeNanos(frame.bytes.position() + Frame.TAG_BYTES);
    }
    if (hasReports()) {
      outbox.fill(frame);
    }
    heldBytes = frame.seal();
    heldSinceNanos = agedNanos = nowNanos;
  }

  private boolean hasHandshake(long nowNanos) {
    return budget.allowsHandshake() && handshake.hasWork(nowNanos);
  }

  private boolean hasReports() {
    return budget.allowsReports() && !outbox.isEmpty();
  }
}
