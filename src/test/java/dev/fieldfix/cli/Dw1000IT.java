package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.sim.dw1000.Dw1000Emulator;
import dev.fieldfix.testing.FakeHeader;
import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jar against emulated chips, through the real system calls. */
class Dw1000IT {
  private static Path library;

  @TempDir Path folder;

  @BeforeAll
  static void compile(@TempDir Path shared) throws Exception {
    library = FakeHeader.compile(shared, "gcc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "linuxfs"})
  void aCalibratedNodeFindsItsPosition(String provider) throws Exception {
    try (var bench = new Dw1000Bench(folder)) {
      bench.chip.antennaError(0.6);
      Path delays =
          Files.writeString(
              folder.resolve("delays.toml"), "[[delay]]\nnode = 'tag'\nmetres = 0.6\n");
      Run run =
          run(
              bench,
              "node",
              "--config",
              bench.config(provider),
              "--calibration",
              delays,
              "--duration=4");
      assertThat(run.status()).as(run.err()).isZero();
      var good = run.rows().stream().filter(row -> row.get("status").equals("ok")).toList();
      assertThat(good).as(run.err()).isNotEmpty();
      var last = good.get(good.size() - 1);
      assertThat(Double.parseDouble(last.get("x"))).isCloseTo(3, within(0.05));
      assertThat(Double.parseDouble(last.get("y"))).isCloseTo(4, within(0.05));
      assertThat(bench.chip.violations()).isZero();
      if (provider.equals("direct")) {
        assertThat(bench.header.levels.get(24)).matches("Z+(0Z)+0?");
      }
    }
  }

  @Test
  void theDoctorPassesASoundChipAndExplainsAShiftedBus() throws Exception {
    try (var bench = new Dw1000Bench(folder)) {
      Run sound = run(bench, "doctor", "--config", bench.config("direct"), "--wait=60");
      assertThat(sound.out()).contains("uwb: ok: DW1000 on channel 5", "peers A");
      System.out.print(sound.out());
      synchronized (bench.header) {
        bench.chip.setBus(Dw1000Emulator.Bus.ONE_BIT_EARLY);
      }
      Run shifted = run(bench, "doctor", "--config", bench.config("direct"), "--wait=1.5");
      assertThat(shifted.status()).isOne();
      assertThat(shifted.out()).contains("FAILED", "60 03 95 BC", "one bit off");
    }
  }

  private static Run run(Dw1000Bench bench, Object... args) throws Exception {
    return bench.header.run(Jar.command(List.of(), args), "LD_PRELOAD", library);
  }
}
