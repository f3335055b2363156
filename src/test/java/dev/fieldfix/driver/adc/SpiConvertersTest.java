package dev.fieldfix.driver.adc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.hal.OutputPin;
import dev.fieldfix.hal.Pause;
import dev.fieldfix.hal.SpiChip;
import dev.fieldfix.model.Level;
import dev.fieldfix.sim.adc.Ads1256Emulator;
import dev.fieldfix.sim.adc.Mcp3x08Emulator;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpiConvertersTest {
  private final Bench bench = new Bench();
  private final Mcp3x08Emulator mcp =
      Mcp3x08Emulator.mcp3208(bench.clock).connect(5, Bench.hum(-20));
  private final Ads1256Emulator ads = new Ads1256Emulator(bench.clock).connect(0, Bench.hum(-60));

  private Sensor mcp3208(int input) {
    return Mcp3x08.mcp3208(mcp, 1000, bench.meters(Channel.of("a", input)));
  }

  private Sensor ads1256(int rate, Channel... channels) {
    var bus = new Ads1256Bus(ads, ads::setSelect, ads::setReset, ads::isDataReadyHigh, ads);
    return new Ads1256(bus, rate, 64, true, bench.meters(channels));
  }

  @Test
  void theEmulatorsAnswerTheDataSheetsFrames() {
    byte[] ten = HexFormat.of().parseHex("01B000");
    Mcp3x08Emulator.mcp3008(bench.clock).connect(3, t -> 400.5 / 512 - 1).transfer(ten, ten, 3);
    assertThat(new int[] {ten[1] & 7, ten[2] & 0xFF}).containsExactly(0x01, 0x90);
    byte[] twelve = HexFormat.of().parseHex("074000");
    mcp.connect(5, t -> 0).transfer(twelve, twelve, 3);
    assertThat(new int[] {twelve[1] & 0x1F, twelve[2]}).containsExactly(0x08, 0);
  }

  @Test
  void anMcp3008MetersSingleEndedAndDifferentialInputs() {
    var chip =
        Mcp3x08Emulator.mcp3008(bench.clock).connect(3, Bench.hum(-12)).connect(6, Bench.hum(-25));
    Sensor sensor =
        Mcp3x08.mcp3008(
            chip, 1000, bench.meters(Channel.of("a", 3), Channel.of("b", 6).against(7)));
    bench.run(sensor, 1, 300);
    assertThat(bench.last("a").decibels).isCloseTo(-12, within(0.1));
    assertThat(bench.last("b").decibels).isCloseTo(-25, within(0.1));
    assertThat(sensor.missed()).isZero();
    assertThat(sensor.isWorking()).isTrue();
  }

  @Test
  void aLatePollCountsItsMissesAndKeepsTheLevel() {
    Sensor sensor = mcp3208(5);
    bench.run(sensor, 7, 2000);
    assertThat(sensor.missed()).isEqualTo(3499);
    assertThat(bench.last("a").decibels).isCloseTo(-20, within(0.1));
    assertThat(bench.warnings).singleElement().asString().contains("were missed");
  }

  @Test
  void aLoudInputIsMarkedClipped() {
    mcp.connect(5, Bench.hum(0));
    bench.run(mcp3208(5), 1, 1000);
    assertThat(bench.last("a").bound).isEqualTo(Level.Bound.CLIPPED);
  }

  @Test
  void anInputTooQuietToMoveTheCodeReadsAsRoundingNoise() {
    mcp.connect(5, t -> 0.1);
    bench.run(mcp3208(5), 1, 1000);
    assertThat(bench.last("a").decibels).isCloseTo(-77, within(0.1));
  }

  @Test
  void aMissingChipAndAGroundedInputGiveAdviceAndNoLevels() {
    bench.run(mcp3208(0), 4, 1000);
    mcp.setPlugged(false);
    bench.run(mcp3208(5), 4, 1000);
    assertThat(bench.levels).isEmpty();
    assertThat(bench.warnings).hasSize(2);
    assertThat(bench.warnings.get(0)).contains("never changes");
    assertThat(bench.warnings.get(1)).contains("does not answer");
  }

  @Test
  void anAds1256AppliesItsGainAndCountsResultsThatWereReplaced() {
    Sensor sensor = ads1256(1000, Channel.of("a", 0).against(1));
    bench.run(sensor, 1, 170);
    assertThat(bench.last("a").decibels).isCloseTo(-60 + 36.12, within(0.1));
    assertThat(sensor.missed()).isZero();
    bench.clock.advance(50_000_000);
    bench.run(sensor, 1, 170);
    assertThat(sensor.missed()).isBetween(49L, 50L);
  }

  @Test
  void switchedChannelsEachGetTheirOwnResults() {
    ads.connect(2, Bench.hum(-70)).connect(4, Bench.hum(-80));
    Sensor sensor = ads1256(200, Channel.of("a", 0), Channel.of("b", 2), Channel.of("c", 4));
    bench.run(sensor, 1, 170);
    assertThat(bench.last("a").decibels).isCloseTo(-23.88, within(0.3));
    assertThat(bench.last("b").decibels).isCloseTo(-33.88, within(0.3));
    assertThat(bench.last("c").decibels).isCloseTo(-43.88, within(0.3));
    assertThat(sensor.missed()).isZero();
  }

  @Test
  void aHostThatStallsWhileSwitchingNeverTakesAnotherChannelsResult() {
    ads.connect(2, nanos -> 0.01 + Bench.hum(-70).at(nanos));
    var random = new Random(1);
    Pause stalling =
        micros -> {
          ads.micros(micros);
          bench.clock.advance(random.nextInt(100) == 0 ? 3_000_000 : 0);
        };
    var bus = new Ads1256Bus(ads, ads::setSelect, ads::setReset, ads::isDataReadyHigh, stalling);
    Meters meters = bench.meters(Channel.of("a", 0), Channel.of("b", 2));
    bench.run(new Ads1256(bus, 200, 64, true, meters), 2, 170);
    assertThat(bench.last("a").decibels).isCloseTo(-23.88, within(1.5));
    assertThat(bench.last("b").decibels).isCloseTo(-33.88, within(1.5));
  }

  @Test
  void anAds1256IsSelectedOnlyWhileItHasTheBusToItself() {
    OutputPin select =
        high -> {
          assertThat(Thread.holdsLock(SpiChip.busOf(ads))).isTrue();
          ads.setSelect(high);
        };
    var bus = new Ads1256Bus(ads, select, ads::setReset, ads::isDataReadyHigh, ads);
    Sensor sensor = new Ads1256(bus, 500, 64, true, bench.meters(Channel.of("a", 0)));
    bench.run(sensor, 1, 1000);
    assertThat(sensor.isWorking()).isTrue();
  }

  @Test
  void anAds1256IsSetUpAgainAfterItWasAwayOrLostPower() {
    Sensor sensor = ads1256(500, Channel.of("a", 0));
    ads.setPlugged(false);
    bench.run(sensor, 4, 1000);
    assertThat(sensor.describe()).contains("does not answer");
    ads.setPlugged(true);
    bench.run(sensor, 1, 1000);
    ads.powerCycle();
    bench.run(sensor, 2, 1000);
    assertThat(sensor.isWorking()).isTrue();
    assertThat(bench.last("a").decibels).isCloseTo(-23.88, within(0.1));
  }

  @Test
  void theAds1256EmulatorRejectsAReadWithNoWait() {
    bench.clock.advance(10_000_000);
    ads.setSelect(false);
    byte[] frame = {1, 0, 0, 0};
    assertThatThrownBy(() -> ads.transfer(frame, frame, 4)).hasMessageContaining("wait");
  }

  @Test
  void neitherConverterAllocates() {
    assertThat(bench.allocation(mcp3208(5), 1000)).isZero();
    assertThat(bench.allocation(ads1256(200, Channel.of("a", 0), Channel.of("b", 0)), 500))
        .isZero();
  }
}
