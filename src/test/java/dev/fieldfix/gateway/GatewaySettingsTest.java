package dev.fieldfix.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.io.Config;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading settings opens no socket. */
class GatewaySettingsTest {
  @TempDir Path folder;

  private GatewaySettings read(String toml) throws IOException {
    Path file = Files.writeString(folder.resolve("gateway.toml"), toml.replace(';', '\n'));
    return GatewaySettings.read(Config.read(file), Log.NONE);
  }

  @Test
  void theDefaultIsLoopbackWithNoBroker() throws IOException {
    assertThat(read("").address().isLoopbackAddress()).isTrue();
    assertThat(read("").mqtt()).isEmpty();
  }

  @Test
  void aTokenAllowsAnotherAddress() throws IOException {
    Files.writeString(folder.resolve("token"), "0123456789abcdef\n");
    assertThat(read("[web];bind='0.0.0.0';token_file='token'").token())
        .isEqualTo("0123456789abcdef");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [web];bind='0.0.0.0'                           | line 2: web.bind is not loopback
          [web];bind='0.0.0.0';token=''                  | web.token must hold 16
          [web];token_file='absent'                      | absent
          [web];prot=80                                  | nearest known key is 'port'
          [history];max_megabytes=0                      | history.max_megabytes must be
          [map];floor_plan='absent.png'                  | map.floor_plan must name
          [mqtt];url='localhost'                         | mqtt://HOST
          [mqtt];url='mqtt://localhost';prefix='a/#'     | mqtt.prefix must be
          [mqtt];url='mqtt://localhost';ca_file='x'      | mqtts://
          [mqtt];url='mqtt://localhost';password='x'     | mqtt.username is missing
          [mqtt];url='mqtts://a';ca_file='gateway.toml'  | PEM
          """)
  void aMistakeIsRefusedByName(String toml, String message) {
    assertThatThrownBy(() -> read(toml))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
