package dev.fieldfix.hal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Clock;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.dw1000.Dw1000Air;
import dev.fieldfix.testing.FakeHeader;
import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HeaderIT {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(SpiPort.Provider.class)
  void bytesAndLevelsReachTheKernelAndEachFailureHasItsRemedy(SpiPort.Provider provider)
      throws Exception {
    var chip = new Dw1000Air(Clock.system(), 1).add(Body.at(0, 0, 0));
    Path tests =
        Path.of(HeaderProbe.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (var header = new FakeHeader(folder, chip)) {
      var java =
          new ProcessBuilder(
              Jar.JAVA,
              "-cp",
              Jar.PATH + ":" + tests,
              HeaderProbe.class.getName(),
              provider.name());
      Run run = header.run(java, "LD_PRELOAD", FakeHeader.compile(folder, "gcc"));
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.out())
          .contains("read 003001cade, ready true")
          .contains("on a held bus a transfer is BLOCKED")
          .contains("/dev/spidev5.0 is busy")
          .contains("/dev/spidev5.1: permission denied; join the group with 'sudo usermod -aG spi")
          .contains("/dev/spidev6.2 does not exist")
          .contains("/dev/spidev5.0: a transfer failed");
      if (provider == SpiPort.Provider.DIRECT) {
        assertThat(run.out()).contains("allocated 0 bytes", "GPIO 4 is busy");
        assertThat(header.levels.get(25)).matches("1+0101.*");
        assertThat(header.levels.get(24)).matches("Z+0+");
        assertThat(header.levels.get(23)).matches("0+1+");
      } else {
        assertThat(header.sysfs(25, "direction")).hasContent("out");
        assertThat(header.sysfs(24, "direction")).hasContent("low");
        assertThat(header.sysfs(22, "direction")).hasContent("in");
      }
    }
  }
}
