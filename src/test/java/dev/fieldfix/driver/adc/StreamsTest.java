package dev.fieldfix.driver.adc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.hal.Datagrams;
import dev.fieldfix.hal.SerialLine;
import dev.fieldfix.sim.adc.MicrophoneEmulator;
import dev.fieldfix.sim.adc.ShakeEmulator;
import dev.fieldfix.sim.adc.SketchEmulator;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StreamsTest {
  private final Bench bench = new Bench();
  private final Script script = new Script();
  private final MicrophoneEmulator card =
      new MicrophoneEmulator(bench.clock, 4000, Bench.hum(-20), Bench.hum(-70));

  private Sensor microphone() {
    return new Microphone(
        "card", card, 4000, 2, bench.meters(Channel.of("a", 0), Channel.of("b", 1)));
  }

  private Sensor serial(SerialLine line, LineFormat format) {
    return new SerialSensor(
        "port", () -> line, format, bench.meters(Channel.of("a", format.columns() - 1)));
  }

  private Sensor shake(Datagrams socket) {
    return new RaspberryShake(
        "port", socket, 100, bench.meters(Channel.of("a", RaspberryShake.input("EHZ"))));
  }

  private double ageSeconds() {
    return (bench.clock.nanos() - bench.last("a").timeNanos) / 1e9;
  }

  @Test
  void aMicrophoneMetersEachColumnAndTakesNeitherDriftNorABacklogForALoss() {
    Sensor sensor = microphone();
    bench.run(sensor, 10, 1000);
    bench.clock.advance(150_000_000);
    bench.run(sensor, 10, 1000);
    assertThat(bench.last("a").decibels).isCloseTo(-20, within(0.05));
    assertThat(bench.last("b").decibels).isCloseTo(-70, within(0.05));
    assertThat(sensor.missed()).isZero();
    assertThat(ageSeconds()).isBetween(0.125, 0.4);
  }

  @Test
  void anOverrunIsCountedAndTheTimesCatchUp() {
    Sensor sensor = microphone();
    bench.run(sensor, 2, 1000);
    bench.clock.advance(500_000_000);
    bench.run(sensor, 3, 1000);
    assertThat(sensor.missed()).isCloseTo(2 * 2000, within(100L));
    assertThat(ageSeconds()).isBetween(0.125, 0.4);
  }

  @Test
  void anUnpluggedMicrophoneIsReportedOnceAndOpenedAgain() {
    Sensor sensor = microphone();
    bench.run(sensor, 1, 1000);
    card.setPlugged(false);
    bench.run(sensor, 20, 1000);
    assertThat(bench.warnings).singleElement().asString().contains("is away");
    card.setPlugged(true);
    bench.run(sensor, 4, 1000);
    assertThat(sensor.isWorking()).isTrue();
    assertThat(ageSeconds()).isLessThan(0.4);
  }

  @Test
  void printedSamplesAreMeteredAndLostLinesAreCountedWithOrWithoutACounter() {
    for (boolean counted : new boolean[] {true, false}) {
      var sketch = new SketchEmulator(bench.clock, 1000, Bench.hum(-30), Bench.hum(-15));
      Sensor sensor =
          serial(
              counted ? sketch.withCounter() : sketch, new LineFormat(1000, 10, false, counted, 2));
      bench.run(sensor, 2, 1000);
      assertThat(sensor.missed()).isZero();
      bench.clock.advance(1_200_000_000);
      bench.run(sensor, 3, 1000);
      assertThat(sensor.missed()).isCloseTo(200, within(2L));
      assertThat(bench.last("a").decibels).isCloseTo(-15, within(0.1));
    }
  }

  @Test
  void printedLevelsPassThrough() {
    var sketch = new SketchEmulator(bench.clock, 4, Bench.hum(-33.5)).withLevels();
    bench.run(serial(sketch, LineFormat.ofLevels(4, false, 1)), 2, 1000);
    assertThat(bench.levels).hasSize(7);
    assertThat(bench.last("a").decibels).isCloseTo(-33.5, within(0.05));
  }

  @Test
  void aCutFirstLineIsSkippedAndDamagedOnesAreCounted() {
    Sensor sensor = serial(script, LineFormat.ofLevels(4, false, 1));
    script.add("5\nlevel:-40.5\r\n-4o\n1 2\n999\n\n" + "1".repeat(900) + "\n-.5\n");
    bench.run(sensor, 0.01, 1000);
    assertThat(bench.levels).extracting(level -> level.decibels).containsExactly(-40.5, -0.5);
    assertThat(sensor.missed()).isEqualTo(5);
  }

  @Test
  void linesOfAnotherShapeAreExplained() {
    var sketch = new SketchEmulator(bench.clock, 1000, Bench.hum(-20)).withCounter();
    bench.run(serial(sketch, new LineFormat(1000, 10, false, false, 1)), 4, 1000);
    assertThat(bench.warnings).singleElement().asString().contains("counter");
  }

  @Test
  void aShakeWithAWrongClockGivesLevelsOnTheNodesAndItsLostPacketsAreCounted() {
    var unit = new ShakeEmulator(bench.clock, "EHZ", Bench.hum(-70));
    Sensor sensor = shake(unit);
    bench.run(sensor, 2.25, 1000);
    unit.losePacket();
    bench.run(sensor, 3, 1000);
    assertThat(sensor.missed()).isEqualTo(25);
    assertThat(bench.last("a").decibels).isCloseTo(-70, within(0.2));
    assertThat(ageSeconds()).isBetween(0.1, 0.7);
  }

  @Test
  void aShakesRepeatedCutAndForeignPacketsAreLeftOut() {
    Sensor sensor = shake(script);
    String packet = "{'EHZ', 1582315130.292, 14168, 14927, -16112}";
    script
        .add(packet)
        .add(packet)
        .add("{'EHZ', 1582315130.322, 1, 2")
        .add(packet.replace("EHZ", "ENN"));
    bench.run(sensor, 0.01, 1000);
    assertThat(sensor.samples()).isEqualTo(3);
    assertThat(sensor.describe()).contains("it sends ENN");
  }

  @Test
  void damagedTextNeverThrowsOrGivesALevelThatIsNoNumber() {
    var random = new Random(1);
    byte[] alphabet = "0123456789999-.,: \n{}'\u0000\u007f".getBytes(US_ASCII);
    Sensor[] sensors = {shake(script), serial(script, new LineFormat(20, 16, true, true, 1))};
    for (int i = 0; i < 40_000; i++) {
      String text =
          i % 2 == 0 ? "{'EHZ', " + i / 100.0 + ", 14168, -14927}" : i + ",123\n" + i + ",-5\n";
      byte[] bytes = text.getBytes(US_ASCII);
      for (int k = random.nextInt(4); k > 0; k--) {
        bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      if (i % 7 == 0) {
        bytes = new byte[1 + random.nextInt(600)];
        random.nextBytes(bytes);
      }
      script.chunks.add(bytes);
      bench.run(sensors[i % 2], 0.01, 10_000);
    }
    assertThat(bench.levels)
        .hasSizeGreaterThan(100)
        .allMatch(
            level -> Double.isFinite(level.decibels) && level.timeNanos <= bench.clock.nanos());
  }

  @Test
  void noStreamAllocates() {
    assertThat(bench.allocation(microphone(), 5000)).isZero();
    var sketch = new SketchEmulator(bench.clock, 1000, Bench.hum(-20)).withCounter();
    assertThat(bench.allocation(serial(sketch, new LineFormat(1000, 10, false, true, 1)), 5000))
        .isZero();
    assertThat(bench.allocation(shake(new ShakeEmulator(bench.clock, "EHZ", Bench.hum(-50))), 5000))
        .isZero();
  }

  private static final class Script implements SerialLine, Datagrams {
    final Queue<byte[]> chunks = new ArrayDeque<>();

    Script add(String text) {
      chunks.add(text.getBytes(US_ASCII));
      return this;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      byte[] chunk = chunks.isEmpty() ? new byte[0] : chunks.remove();
      System.arraycopy(chunk, 0, into, offset, chunk.length);
      return chunk.length;
    }

    @Override
    public int receive(byte[] into) {
      return read(into, 0, into.length);
    }

    @Override
    public int write(byte[] bytes, int offset, int length) {
      throw new AssertionError("nothing may be sent to a sensor");
    }

    @Override
    public void close() {}
  }
}
