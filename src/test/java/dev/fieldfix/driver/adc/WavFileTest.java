package dev.fieldfix.driver.adc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.testing.Wav;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WavFileTest {
  @TempDir Path folder;
  private final Bench bench = new Bench();

  private Sensor player(boolean repeats) throws IOException {
    Path file = Files.write(folder.resolve("a.wav"), Wav.pcm16(1000, Wav.tone(-20)));
    return WavPlayer.open(file, repeats, bench.meters(Channel.of("a", 0)));
  }

  @Test
  void aFilePlaysInRealTimeAndSaysWhenItHasEnded() throws IOException {
    try (Sensor sensor = player(false)) {
      bench.run(sensor, 0.5, 1000);
      assertThat(sensor.samples()).isEqualTo(500);
      bench.run(sensor, 7, 1000);
    }
    assertThat(bench.last("a").decibels).isCloseTo(-20, within(0.05));
    assertThat(bench.warnings).singleElement().asString().contains("has ended");
  }

  @Test
  void aRepeatingFileAllocatesNothing() throws IOException {
    try (Sensor sensor = player(true)) {
      assertThat(bench.allocation(sensor, 5000)).isZero();
      assertThat(sensor.isWorking()).isTrue();
    }
  }

  @Test
  void aDamagedFileIsReadOrRefusedByName() throws IOException {
    var random = new Random(2);
    int refused = 0;
    for (int i = 0; i < 1500; i++) {
      byte[] bytes = Wav.of(32, i % 2 == 0, i % 3 == 0, 40, Wav.tone(-20));
      for (int k = random.nextInt(6); k > 0; k--) {
        bytes[random.nextInt(100)] =
            (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
      }
      Path file =
          Files.write(
              folder.resolve(i + ".wav"),
              i % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(120)) : bytes);
      var levels = new WavLevels(Channel.of("a", 0), 0.01, new Names(4), Log.NONE);
      try {
        levels.add(file);
        levels.forEach(0, level -> assertThat(level.decibels).isFinite());
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith(file + ": ");
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 1200);
  }
}
