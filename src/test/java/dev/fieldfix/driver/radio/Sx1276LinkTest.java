package dev.fieldfix.driver.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.OutputPin;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Sx1276Emulator;
import dev.fieldfix.testing.Allocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Sx1276LinkTest {
  private final ManualClock clock = new ManualClock(0);
  private final Air air = new Air(clock, 1).link(Sx1276Emulator.AIR_FRAME_BYTES, 0, 1);
  private final List<String> warnings = new ArrayList<>();
  private final List<Sx1276Emulator> chips = new ArrayList<>();
  private final List<Sx1276Link> links = new ArrayList<>();
  private final byte[] heard = new byte[255];

  @ParameterizedTest
  @CsvSource({
    "7, 500, 12864, 17984, 29504, 99904",
    "7, 250, 25728, 35968, 59008, 199808",
    "7, 125, 51456, 71936, 118016, 399616",
    "8, 125, 92672, 133632, 215552, 707072",
    "9, 125, 164864, 246784, 390144, 1250304",
    "10, 125, 329728, 452608, 698368, 2295808",
    "11, 125, 659456, 987136, 1560576, 5001216",
    "12, 125, 1318912, 1810432, 2793472, 9019392"
  })
  void timeOnAirMatchesTheTableAndTheChip(int sf, int khz, long a, long b, long c, long d) {
    Sx1276Link link = link(868_100_000, sf, khz);
    assertThat(IntStream.of(16, 32, 64, 255).mapToLong(n -> link.airTimeNanos(n) / 1000))
        .containsExactly(a, b, c, d);
    run(30);
    assertThat(link.send(heard, 64)).isTrue();
    assertThat(chips.get(0).airNanos()).isEqualTo(1000 * c);
  }

  @Test
  void startUpLeavesTheDocumentedRegisters() {
    link(868_100_000, 7, 125);
    link(915_000_000, 7, 500);
    link(433_000_000, 11, 125);
    run(30);
    assertThat(registers(0, 0x01, 0x06, 0x07, 0x08, 0x09, 0x0C, 0x1D, 0x1E, 0x26, 0x21, 0x39, 0x31))
        .containsExactly(0x85, 0xD9, 0x06, 0x66, 0x8C, 0x23, 0x72, 0x74, 0x04, 8, 0x12, 0x43);
    assertThat(registers(1, 0x06, 0x07, 0x1D, 0x36, 0x3A, 0x31))
        .containsExactly(0xE4, 0xC0, 0x92, 0x02, 0x64, 0xC3);
    assertThat(registers(2, 0x01, 0x06, 0x07, 0x26)).containsExactly(0x8D, 0x6C, 0x40, 0x0C);
  }

  @Test
  void aFrameReachesOnlyItsChannelAndNotWhenDamaged() {
    Sx1276Link sender = link(868_100_000, 7, 125);
    Sx1276Link same = link(868_100_000, 7, 125);
    Sx1276Link other = link(868_100_000, 8, 125);
    run(30);
    byte[] frame = new byte[255];
    for (int i = 0; i < 3; i++) {
      new Random(i).nextBytes(frame);
      assertThat(sender.send(frame, 255)).isTrue();
      assertThat(sender.send(frame, 255)).isFalse();
      run(405);
      assertThat(same.receive(heard)).isEqualTo(255);
      assertThat(heard).isEqualTo(frame);
    }
    assertThat(other.receive(heard)).isZero();
    chips.get(1).damageNextPacket();
    sender.send(frame, 16);
    run(60);
    assertThat(same.receive(heard)).isZero();
    assertThat(same.describe()).contains("868.100 MHz", "3 received, 1 damaged", "-77 dBm");
  }

  @Test
  void aPacketBelowTheNoiseIsWeakerThanTheRegisterSays() {
    Sx1276Link sender = link(868_100_000, 7, 125);
    Sx1276Link listener = link(868_100_000, 7, 125);
    run(30);
    chips.get(1).setSnr(-7);
    sender.send(heard, 16);
    run(60);
    assertThat(listener.describe()).contains("-84 dBm");
  }

  @Test
  void withNoResetWiredAnEarlierWideChannelLeavesNothingBehind() {
    link(915_000_000, 7, 500);
    run(30);
    var narrow = settings(868_100_000, 7, 125);
    links.set(0, new Sx1276Link(chips.get(0), OutputPin.UNWIRED, narrow, warnings::add));
    run(30);
    assertThat(registers(0, 0x01, 0x1D, 0x31, 0x36)).containsExactly(0x85, 0x72, 0x43, 0x03);
  }

  @Test
  void itRecoversFromABrownOutWhileListeningOrSending() {
    Sx1276Link link = link(868_100_000, 7, 125);
    run(30);
    chips.get(0).brownOut();
    run(2100);
    assertThat(link.send(heard, 16)).isTrue();
    chips.get(0).brownOut();
    run(2200);
    assertThat(link.isWorking()).isTrue();
    assertThat(warnings).hasSize(2).allMatch(line -> line.contains("power supply"));
  }

  @Test
  void aMissingChipIsNamedOnce() {
    Sx1276Emulator held = new Sx1276Emulator(clock, air.join());
    held.setReset(false);
    links.add(
        new Sx1276Link(held, OutputPin.UNWIRED, settings(868_100_000, 7, 125), warnings::add));
    run(5000);
    assertThat(links.get(0).isWorking()).isFalse();
    assertThat(warnings).containsExactly(links.get(0).describe());
    assertThat(warnings.get(0)).contains("0x00", "chip select");
  }

  @Test
  void threeRadiosTalkWithinTheHourlyBudgetAndAllocateNothing() {
    SiteRadio[] radios = new SiteRadio[3];
    SiteKey key = new SiteKey(new byte[32]);
    for (int i = 0; i < 3; i++) {
      radios[i] = SiteRadio.builder(link(868_100_000, 7, 125), key, new Names(4), i).node(i + 1);
    }
    int[] ranges = new int[1];
    Inputs counter =
        new Inputs() {
          @Override
          public void onRange(Range range) {
            ranges[0]++;
          }
        };
    Range range = new Range();
    Runnable step =
        () -> {
          clock.advance(50_000_000);
          for (int i = 0; i < 3; i++) {
            radios[i].onRange(range.set(clock.nanos(), i + 1, 9, 5));
            radios[i].poll(clock.nanos(), counter);
          }
        };
    assertThat(Allocation.bytes(10_000, step)).isZero();
    while (clock.nanos() < 3_600_000_000_000L) {
      step.run();
    }
    assertThat(chips).allMatch(chip -> chip.airNanos() > 30e9 && chip.airNanos() < 36e9);
    assertThat(ranges[0]).isGreaterThan(1500);
  }

  @Test
  void aChannelGetsItsBandsDutyCycleOnlyIfItLiesWhollyInside() {
    assertThat(LoraSettings.dutyCycleAt(868_100_000, 125)).isEqualTo(0.01);
    assertThat(LoraSettings.dutyCycleAt(869_525_000, 250)).isEqualTo(0.1);
    assertThat(LoraSettings.dutyCycleAt(868_900_000, 125)).isEqualTo(0.001);
    assertThat(LoraSettings.dutyCycleAt(869_525_000, 500)).isNaN();
  }

  private static LoraSettings settings(long hertz, int sf, int khz) {
    return new LoraSettings(hertz, sf, khz, 5, 14, 0x12, 64, 0.01);
  }

  private Sx1276Link link(long hertz, int sf, int khz) {
    Sx1276Emulator chip = new Sx1276Emulator(clock, air.join());
    chips.add(chip);
    links.add(new Sx1276Link(chip, chip::setReset, settings(hertz, sf, khz), warnings::add));
    return links.get(links.size() - 1);
  }

  private IntStream registers(int chip, int... addresses) {
    return IntStream.of(addresses).map(chips.get(chip)::register);
  }

  private void run(int millis) {
    for (int i = 0; i < millis; i++) {
      links.forEach(link -> link.poll(clock.nanos()));
      clock.advance(1_000_000);
    }
  }
}
