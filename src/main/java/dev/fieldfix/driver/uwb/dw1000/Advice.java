package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;

/** Explains from the counts why a chip that is set up gives no ranges. */
final class Advice {
  static final String SUPPLY =
      "the chip fell back to its defaults and was set up again; its 3.3 V supply probably dips"
          + " when the receiver comes on, so shorten the wires and add a capacitor at the module";

  private Advice() {}

  static String whyNoRanges(Tally tally, Stamps refused) {
    if (tally.of(Event.BROWN_OUT) > 0) {
      return SUPPLY;
    }
    long refusals = tally.of(Event.IMPOSSIBLE) + tally.of(Event.CLOCKS_DISAGREE);
    long ranges = tally.of(Event.RANGE);
    if (tally.of(Event.SHARED_ID) > ranges) {
      return "two nodes use one id; give each its own";
    }
    if (tally.of(Event.LATE) > ranges) {
      return "replies come too late, so a host is overloaded; lighten its load or raise"
          + " max_exchange_ms on every node";
    }
    if (refusals > ranges) {
      return "exchanges finish with impossible stamps, the last being "
          + refused
          + "; check each module's supply and antenna";
    }
    if (tally.of(Event.SEND_FAILED) > ranges) {
      return "sends do not finish; check the 3.3 V supply";
    }
    if (tally.of(Event.FORGED) > ranges) {
      return "the nodes in reach have another site key; copy one key file to all";
    }
    if (tally.of(Event.DAMAGED) > ranges) {
      return "frames arrive damaged; move closer, or set long_range = true on every node";
    }
    return "the chip and its wiring are sound, but no peer answers; start another node in reach"
        + " with the same channel, long_range and site key";
  }
}
