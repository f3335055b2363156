package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.SpiDevice;
import dev.fieldfix.model.Clock;
import dev.fieldfix.sim.adc.Ads1256Emulator;
import dev.fieldfix.sim.adc.Mcp3x08Emulator;
import dev.fieldfix.testing.FakeHeader;
import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar and its boards, against emulated converters behind the kernel's interfaces. */
class ConverterIT {
  private static Path library;

  @TempDir Path folder;
  private int sign = 1;

  @BeforeAll
  static void compile(@TempDir Path shared) throws Exception {
    library = FakeHeader.compile(shared, "gcc");
  }

  @Test
  void doctorFindsAnMcp3208() throws Exception {
    var chip = Mcp3x08Emulator.mcp3208(Clock.system()).connect(0, t -> alternate(0.1));
    try (var header = new FakeHeader(folder, chip)) {
      assertThat(doctor(header, "pi-mcp3208", 0))
          .containsPattern("ok: MCP3208.* seismic -20\\.\\d dB");
    }
  }

  @Test
  void doctorFindsTheWaveshareBoardOnItsPins() throws Exception {
    var chip = new Ads1256Emulator(Clock.system()).connect(0, t -> alternate(0.1 / 64));
    // A trip through the socket outlasts any wait that the chip needs.
    var slowed =
        new SpiDevice() {
          @Override
          public void transfer(byte[] send, byte[] receive, int length) {
            chip.micros(10);
            chip.transfer(send, receive, length);
          }

          @Override
          public void setSpeed(int hertz) {
            chip.setSpeed(hertz);
          }
        };
    try (var header = new FakeHeader(folder, slowed)) {
      header.wire(22, chip::setSelect);
      header.wire(18, chip::setReset);
      header.wireInput(17, chip::isDataReadyHigh);
      assertThat(doctor(header, "pi-waveshare-ads1256", 1))
          .containsPattern("ok: ADS1256.* seismic -2[01]\\.\\d dB");
      assertThat(header.levels.get(27) + header.levels.get(23)).matches("1+");
    }
  }

  /** Its level is the same however unevenly it is sampled. */
  private double alternate(double amplitude) {
    sign = -sign;
    return sign * amplitude;
  }

  private String doctor(FakeHeader header, String board, int mode) throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("node.toml"), "[sensor]\nbus = 5\nchip_select = 0\nrate = 100\n");
    ProcessBuilder java =
        Jar.command(List.of(), "doctor", "--board", board, "--config", config, "--wait=60");
    java.environment().put("HEADER_MODE", "" + mode);
    Run run = header.run(java, "LD_PRELOAD", library);
    return run.out() + run.err();
  }
}
