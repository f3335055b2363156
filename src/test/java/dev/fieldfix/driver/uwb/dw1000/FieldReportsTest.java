package dev.fieldfix.driver.uwb.dw1000;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;
import dev.fieldfix.model.Range;
import dev.fieldfix.sim.dw1000.Dw1000Emulator.Bus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong for people who run this chip. Wraps and many anchors are in RangingTest. */
class FieldReportsTest {
  private final Field field = new Field();
  private final Field.Host a = field.add("a", 0, 0);

  @Test
  void anImpossibleRangeIsCountedAndItsStampsAreKept() {
    field.add("b", 1.5, 0).chip.antennaError(-60);
    field.run(1);
    assertThat(a.ranges).isEmpty();
    assertThat(a.driver.describe())
        .contains("impossible ranges")
        .containsPattern("([0-9A-F]{10} ){5}[0-9A-F]{10}");
  }

  @Test
  void intervalsBeyondThirtyTwoBitsGiveTheRightRange() {
    field.settings = new Dw1000Settings(5, false, 0, 8_000_000, 1, 1000);
    a.restart();
    var b = field.add("b", 25, 0);
    field.run(1);
    a.pollMicros = b.pollMicros = 150_000;
    field.forgetRanges();
    field.run(40);
    assertThat(a.ranges).hasSizeGreaterThan(5);
    assertThat(a.worstError()).isLessThan(0.02);
  }

  @Test
  void anExchangeThatSpansAWholeWrapIsDroppedByTheHostsClock() {
    var b = field.add("b", 5, 0);
    field.run(0.5);
    List<byte[]> frames = field.record();
    while (frames.isEmpty() || frames.get(frames.size() - 1)[10] != Frame.Kind.RESPONSE.ordinal()) {
      field.run(0.0002);
    }
    field.forgetRanges();
    field.clock.advance(17_207_401_000L);
    field.run(0.5);
    assertThat(a.count(Event.LATE) + b.count(Event.LATE)).isPositive();
    assertThat(a.ranges).isNotEmpty();
    assertThat(Math.max(a.worstError(), b.worstError())).isLessThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 15, 16, 17, 18, 21, 26, 29})
  void noReceiveErrorLeavesASpikeOrADeafReceiver(int statusBit) {
    field.add("b", 5, 0);
    for (int i = 0; i < 10; i++) {
      field.run(0.2);
      a.chip.spoilFrames(1, statusBit);
    }
    field.run(0.2);
    assertThat(a.count(Event.DAMAGED)).isGreaterThanOrEqualTo(9);
    assertThat(a.count(Event.CLOCKS_DISAGREE) + a.count(Event.RECEIVER_RESTART)).isZero();
    assertThat(a.ranges).hasSizeGreaterThan(60);
    assertThat(a.worstError()).isLessThan(0.02);
  }

  @Test
  void touchingAntennasGiveAValidRangeSlightlyBelowZero() {
    field.add("b", 0, 0).chip.antennaError(-0.14);
    field.run(1);
    assertThat(a.ranges).hasSizeGreaterThan(20).allMatch(Range::isPlausible);
    assertThat(a.ranges.get(0).metres).isCloseTo(-0.14, within(0.02));
  }

  @Test
  void twoNodesWithOneIdAreReportedByThemselvesAndByOthers() {
    var twin = field.add("b", 4, 0);
    var other = field.add("b", 0, 9);
    field.run(3);
    field.forgetRanges();
    field.run(3);
    for (var host : List.of(a, twin, other)) {
      assertThat(host.warnings)
          .filteredOn(line -> line.contains("two nodes use the id b"))
          .hasSize(1);
    }
    assertThat(a.ranges).isEmpty();
  }

  @Test
  void anOutlierIsPassedOnRawAndLeavesNoTail() {
    field.add("b", 1.5, 0);
    field.run(0.5);
    field.air.paths((from, to, timeNanos) -> 32.2);
    field.run(0.1);
    field.air.paths((from, to, timeNanos) -> 0);
    assertThat(a.ranges).anyMatch(range -> Math.abs(range.metres - 33.7) < 0.02);
    field.run(0.01);
    field.forgetRanges();
    field.run(0.2);
    assertThat(a.ranges).isNotEmpty();
    assertThat(a.worstError()).isLessThan(0.02);
  }

  @Test
  void theWatchdogRestartsTheReceiverAndThenTheChip() {
    field.add("b", 5, 0);
    field.run(0.5);
    a.chip.deafen();
    field.run(2.5);
    assertThat(a.count(Event.RECEIVER_RESTART)).isEqualTo(2);
    assertThat(a.count(Event.CHIP_RESTART)).isZero();
    field.forgetRanges();
    field.run(2);
    assertThat(a.count(Event.CHIP_RESTART)).isOne();
    assertThat(a.ranges).isNotEmpty();
  }

  @Test
  void aSendThatNeverFinishesIsGivenUpAndNoneIsEverDelayed() {
    field.add("b", 5, 0);
    field.run(0.5);
    a.chip.hangSends(3);
    field.run(0.5);
    field.forgetRanges();
    field.run(0.5);
    assertThat(a.count(Event.SEND_FAILED)).isEqualTo(3);
    assertThat(a.ranges).hasSizeGreaterThan(10);
    assertThat(a.chip.delayedSends() + a.chip.violations()).isZero();
  }

  @Test
  void lateRepliesAreNamedAsTheReasonForSilence() {
    field.settings = new Dw1000Settings(5, false, 0, 8_000_000, 2, 30);
    a.restart();
    var b = field.add("b", 5, 0);
    field.run(0.1);
    a.pollMicros = b.pollMicros = 70_000;
    field.run(20);
    assertThat(a.driver.describe()).contains("exchanges too slow");
    assertThat(a.warnings).anyMatch(line -> line.contains("replies come too late"));
  }

  @ParameterizedTest
  @CsvSource({
    "STUCK_HIGH, FF FF FF FF, chip select",
    "STUCK_LOW, 00 00 00 00, 3.3 V",
    "ONE_BIT_EARLY, 60 03 95 BC, one bit off",
    "ONE_BYTE_LATE, 00 30 01 CA, one byte off"
  })
  void aWrongIdentityStopsTheChipWithItsBytesAndCause(Bus bus, String bytes, String cause) {
    a.chip.setBus(bus);
    List<byte[]> frames = field.record();
    field.run(3);
    assertThat(frames).isEmpty();
    assertThat(a.driver.isWorking()).isFalse();
    assertThat(a.driver.describe()).contains(bytes, cause);
    assertThat(a.warnings).hasSize(1);
    a.chip.setBus(Bus.SOUND);
    field.add("b", 5, 0);
    field.run(2);
    assertThat(a.driver.isWorking()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"STUCK_HIGH", "STUCK_LOW", "ONE_BIT_EARLY", "ONE_BYTE_LATE"})
  void aBusThatFailsWhileRangingIsNoticedAndGivesNoWrongRange(Bus bus) {
    var b = field.add("b", 5, 0);
    field.run(0.5);
    a.chip.setBus(bus);
    field.run(0.5);
    assertThat(a.driver.describe()).contains("identity reads");
    assertThat(Math.max(a.worstError(), b.worstError())).isLessThan(0.02);
  }

  @Test
  void aChipThatFellToItsDefaultsIsSetUpAgainAndTheSupplyIsBlamed() {
    field.add("b", 5, 0);
    for (int i = 0; i < 5; i++) {
      field.run(0.53);
      a.chip.brownOut();
    }
    assertThat(a.worstError()).isLessThan(0.02);
    field.forgetRanges();
    field.run(1);
    assertThat(a.count(Event.BROWN_OUT)).isEqualTo(5);
    assertThat(a.warnings).singleElement().asString().contains("3.3 V supply");
    assertThat(a.ranges).isNotEmpty();
  }
}
