package dev.fieldfix.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeaderAdviceTest {
  @Test
  void aDisabledBusIsToldFromAMissingChipSelect() {
    assertThat(Spidev.explain("/dev/spidev0.0", 0, Libc.ENOENT, List.of("spidev10.0")))
        .contains("bus 0 is disabled", "dtparam=spi=on");
    assertThat(Spidev.explain("/dev/spidev1.0", 1, Libc.ENOENT, List.of("spidev0.0")))
        .contains("dtoverlay=spi1-");
    assertThat(Spidev.explain("/dev/spidev0.1", 0, Libc.ENOENT, List.of("spidev0.0")))
        .contains("its bus is on", "spidev0.0", "chip_select");
  }

  @Test
  void pinsNameTheirOwnGroup() {
    assertThat(GpioLine.explain(24, Libc.EACCES)).contains("GPIO 24", "usermod -aG gpio");
  }

  @Test
  void aKernelWithoutSysfsPinsPointsToTheOtherProvider(@TempDir Path folder) {
    assertThatThrownBy(() -> new SysfsGpio(folder.resolve("absent")).export(24))
        .hasMessageContaining("provider = \"direct\"");
    assertThatThrownBy(() -> new SysfsGpio(folder).export(24)).hasMessageContaining("pinctrl-");
  }
}
