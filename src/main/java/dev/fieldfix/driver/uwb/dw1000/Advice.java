package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;

/** Explains why a chip that is set up gives no ranges, from what came after its last one. */
final class Advice {
  static final String SUPPLY =
      "the chip fell back to its defaults and was set up again; its 3.3 V supply probably dips"
          + " when the receiver comes on, so shorten the wires and add a capacitor at the module";

  private Advice() {}

  static String whyNoRanges(Tally tally, Stamps refused) {
    if (tally.hasLately(Event.BROWN_OUT)) {
      return SUPPLY;
    }
    if (tally.hasLately(Event.SHARED_ID)) {
      return "two nodes use one id; give each its own";
    }
    if (tally.hasLately(Event.LATE)) {
      return "replies come too late, so a host is overloaded; lighten its load or raise"
          + " max_exchange_ms on every node";
    }
    if (tally.hasLately(Event.IMPOSSIBLE) || tally.hasLately(Event.CLOCKS_DISAGREE)) {
      return "exchanges finish with impossible stamps, the last being "
          + refused
          + "; check each module's supply and antenna";
    }
    if (tally.hasLately(Event.SEND_FAILED)) {
      return "sends do not finish; check the 3.3 V supply";
    }
    if (tally.hasLately(Event.FORGED)) {
      return "the nodes in reach have another site key; copy one key file to all";
    }
    if (tally.hasLately(Event.DAMAGED)) {
      return "frames arrive damaged; move closer, or set long_range = true on every node";
    }
    return "the chip and its wiring are sound, but no peer answers; start another node in reach"
        + " with the same channel, long_range and site key";
  }
}
