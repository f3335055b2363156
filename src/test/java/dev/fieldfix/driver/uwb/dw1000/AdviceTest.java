package dev.fieldfix.driver.uwb.dw1000;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;
import org.junit.jupiter.api.Test;

class AdviceTest {
  @Test
  void aLongPastNeitherHidesTodaysFaultNorIsBlamedForIt() {
    Tally tally = new Tally();
    tally.add(Event.BROWN_OUT);
    for (int i = 0; i < 10_000; i++) {
      tally.add(Event.RANGE);
    }
    assertThat(Advice.whyNoRanges(tally, new Stamps())).contains("no peer answers");
    tally.add(Event.FORGED);
    assertThat(Advice.whyNoRanges(tally, new Stamps())).contains("another site key");
  }
}
