package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.io.Config;
import dev.fieldfix.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpiWiringTest {
  private final PinClaims claims = new PinClaims();

  @TempDir Path folder;

  @Test
  void twoChipsShareABusButNotAChipSelect() throws IOException {
    new Dw1000Wiring(Config.read(Path.of("boards/pi-dwm1000.toml")).table("uwb")).claim(claims);
    assertThatCode(() -> claim("chip_select = 1\nselect_pin = 25")).doesNotThrowAnyException();
    assertThatThrownBy(() -> claim("chip_select = 0"))
        .hasMessageContaining("GPIO 8")
        .hasMessageContaining("the DW1000");
  }

  @ParameterizedTest
  @CsvSource({
    "reset_pin = 10, part of SPI bus 0",
    "reset_pin = 40, from -1 to 27",
    "speed = 30000000, 20000000",
    "channel = 7, 'one of 2, 5'",
    "provider = \"pigpio\", linuxfs",
    "long_rang = true, long_range"
  })
  void aBadKeyIsRefusedWithItsLine(String line, String remedy) {
    assertThatThrownBy(() -> new Dw1000Wiring(table(line)).claim(claims))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("line 1")
        .hasMessageContaining(remedy);
  }

  private void claim(String toml) throws IOException {
    new SpiWiring(table(toml), "the other", 0, 1_000_000, 2_000_000).claim(claims);
  }

  private Config table(String toml) throws IOException {
    return Config.read(Files.writeString(folder.resolve("board.toml"), toml));
  }
}
