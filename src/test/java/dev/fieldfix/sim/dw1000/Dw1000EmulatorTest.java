package dev.fieldfix.sim.dw1000;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.ManualClock;
import dev.fieldfix.sim.Body;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Drives chips by raw bytes, to show that a careless driver would fail on them. */
class Dw1000EmulatorTest {
  private static final String TUNING =
      "9F5500484A E80BD8 E80CE33F1E00 EA0BB5 EB071D040008 EB0BBE EB0E70 E3049B88 E30C07A90225"
          + " E7020100 E7048D00 E7062000 E7086B003B31 EE86106D EE86300706 EE8450F428 983440"
          + " EE84303440 880C401600 89418800CADE5741564521";
  private static final long SENT = 1 << 7;
  private static final long GOOD = 1 << 14;

  private final ManualClock clock = new ManualClock(0);
  private final Dw1000Air air = new Dw1000Air(clock, 1);
  private final Dw1000Emulator a = tuned(air.add(Body.at(0, 0, 0), 0, 100));
  private final Dw1000Emulator b = tuned(air.add(Body.at(10, 0, 0), 0, 100));

  @Test
  void theCrystalClockTakesNoFastBusAndUnusedRegistersReadDead() {
    a.setSpeed(8_000_000);
    assertThat(read(a, "00", 4)).isEqualTo(0xDECA0130L);
    assertThat(read(a, "02", 4)).isEqualTo(0xDEADDEADL);
    write(a, "B601");
    assertThat(read(a, "00", 4)).isNotEqualTo(0xDECA0130L);
    assertThat(a.violations()).isOne();
  }

  @Test
  void writesBeyondARegisterOrToAReadOnlyOneAreRefused() {
    write(a, "8000 98000000");
    assertThat(a.violations()).isEqualTo(2);
    assertThat(read(a, "18", 2)).isEqualTo(16436);
  }

  @Test
  void aFrameArrivesWithItsCheckSequenceButHasNoStampWithoutMicrocode() {
    exchange();
    assertThat(status(b) & (GOOD | 1 << 10)).isEqualTo(GOOD);
    assertThat(read(b, "510A", 2)).isEqualTo(0x00B1);
    assertThat(read(b, "15", 5)).isZero();
  }

  @Test
  void stampsCarryTheBiasOfThePowerAndGoWrongAfterAnErrorUntilTheReceiverIsReset() {
    write(b, "B60103 ED060080");
    clock.advance(200_000);
    write(b, "B60002");
    exchange();
    assertThat(metres()).isCloseTo(10, within(0.01));
    write(a, "8400120400"); // Without smart power the signal is 6 dB weaker.
    exchange();
    assertThat(metres()).isCloseTo(10.042, within(0.01));
    b.spoilFrames(1, 12);
    exchange();
    exchange();
    assertThat(metres()).isGreaterThan(12);
    write(b, "F603E0 F603F0");
    exchange();
    assertThat(metres()).isCloseTo(10.042, within(0.01));
  }

  @Test
  void nothingArrivesAtAReceiverThatCameOnLateOrIsTunedOtherwise() {
    write(a, "8D02");
    clock.advance(120_000);
    write(b, "8D0001");
    clock.advance(1_000_000);
    assertThat(status(b) & GOOD).isZero();
    write(b, "8D40 9F55008852 EE84503233");
    exchange();
    assertThat(status(b) & GOOD).isZero();
  }

  @Test
  void overlappingFramesSpoilEachOther() {
    var c = tuned(air.add(Body.at(20, 0, 0)));
    write(c, "8D02");
    exchange();
    assertThat(status(b) & GOOD).isZero();
    assertThat(air.collisions()).isOne();
  }

  @Test
  void statusClearsByOnesAndTheInterruptIsALevel() {
    write(a, "8E80");
    exchange();
    write(a, "8F01");
    assertThat(a.irqPin().isHigh()).isTrue();
    write(a, "8F80");
    assertThat(a.irqPin().isHigh()).isFalse();
    write(b, "8D0001");
    assertThat(status(b) & GOOD).isZero();
  }

  @Test
  void aDelayedSendIsTruncatedAndALateOneWarnsAndLeavesAWrapLater() {
    long due = read(a, "06", 5) + 64_000_000;
    sendAt(due + 0x1FF);
    clock.advance(2_000_000);
    assertThat(read(a, "17", 5)).isEqualTo(due + 16436);
    sendAt(read(a, "06", 5) + 3_000_000); // Ahead, but by less than the preamble.
    assertThat(status(a) & 1 << 27).isNotZero();
    clock.advance(17_000_000_000L);
    assertThat(status(a) & (SENT | 1 << 27)).isZero();
    clock.advance(300_000_000);
    assertThat(status(a) & SENT).isNotZero();
  }

  @Test
  void aFrameWaitTimesOut() {
    write(b, "8400120010 8C0004 8D0001");
    clock.advance(2_000_000);
    assertThat(status(b) & 1 << 17).isNotZero();
  }

  private void sendAt(long ticks) {
    write(a, "8A" + "%016X".formatted(Long.reverseBytes(ticks)).substring(0, 10) + " 8D06");
  }

  private void exchange() {
    write(b, "8D0001");
    write(a, "8D02");
    clock.advance(1_000_000);
  }

  private double metres() {
    return (read(b, "15", 5) - read(a, "17", 5)) * 0.00469176;
  }

  private static Dw1000Emulator tuned(Dw1000Emulator chip) {
    write(chip, TUNING);
    return chip;
  }

  private static long status(Dw1000Emulator chip) {
    return read(chip, "0F", 4);
  }

  private static void write(Dw1000Emulator chip, String transfers) {
    for (String hex : transfers.split(" ")) {
      byte[] bytes = HexFormat.of().parseHex(hex);
      chip.transfer(bytes, bytes, bytes.length);
    }
  }

  private static long read(Dw1000Emulator chip, String header, int length) {
    byte[] bytes = HexFormat.of().parseHex(header + "00".repeat(length));
    chip.transfer(bytes, bytes, bytes.length);
    long value = 0;
    for (int i = 1; i <= length; i++) {
      value = value << 8 | (bytes[bytes.length - i] & 0xFF);
    }
    return value;
  }
}
