package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Range;

/** Turns finished exchanges into ranges, unsmoothed, and counts those that cannot be right. */
final class RangeGate {
  /** Touching antennas read a little below zero, and uncalibrated ones further. */
  private static final double SHORTEST_METRES = -1.5;

  private static final double LONGEST_METRES = 1000;

  /** Crystals are within 20 ppm each, so more means stamps that do not belong together. */
  private static final double MOST_PPM = 100;

  /** Exactly 0 marks a failure in a range log, which keeps millimetres. */
  private static final double LEAST_METRES = 0.001;

  /** The stamps of the last exchange that was refused as impossible or inconsistent. */
  final Stamps refused = new Stamps();

  private final int self;
  private final double longestSpanNanos;
  private final Inputs inputs;
  private final Tally tally;
  private final Range range = new Range();

  RangeGate(int self, Dw1000Settings settings, Inputs inputs, Tally tally) {
    this.self = self;
    this.inputs = inputs;
    this.tally = tally;
    longestSpanNanos = settings.maxExchangeMillis() * 1e6;
  }

  /** Takes an exchange. A moving node's range is that at the response, whatever the delays. */
  void offer(Peer peer, Exchange exchange, long responseNanos) {
    Stamps stamps = exchange.stamps;
    double metres = stamps.metres();
    if (!(stamps.disagreementPpm() <= MOST_PPM)) {
      tally.add(Event.CLOCKS_DISAGREE);
      refused.setTo(stamps);
    } else if (stamps.spanNanos() > longestSpanNanos) {
      tally.add(Event.LATE);
    } else if (!(metres > SHORTEST_METRES && metres < LONGEST_METRES)) {
      tally.add(Event.IMPOSSIBLE);
      refused.setTo(stamps);
    } else if (peer.key == self || peer.isShared(responseNanos)) {
      tally.add(Event.SHARED_ID);
    } else {
      tally.add(Event.RANGE);
      range.set(
          responseNanos, self, peer.key, Math.abs(metres) < LEAST_METRES ? LEAST_METRES : metres);
      range.rxPowerDbm = exchange.powerDbm;
      range.firstPathPowerDbm = exchange.firstPathDbm;
      inputs.onRange(range);
    }
  }
}
