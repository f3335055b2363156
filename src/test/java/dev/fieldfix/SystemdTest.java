package dev.fieldfix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SystemdTest {
  @TempDir Path folder;

  /** The launcher is not installed here, so the copy that is checked names its source. */
  @ParameterizedTest
  @ValueSource(strings = {"fieldfix-node.service", "fieldfix-gateway.service"})
  void aUnitIsValidAndTightlyConfined(String name) throws Exception {
    String launcher = Path.of("src/deb/fieldfix.sh").toAbsolutePath().toString();
    String text = Files.readString(Path.of("systemd", name));
    assertThat(text).contains("\nType=notify\n", "\nWatchdogSec=", "\nUser=fieldfix\n");
    Path unit =
        Files.writeString(
            folder.resolve(name), text.replace("/usr/bin/fieldfix", '"' + launcher + '"'));

    assertThat(analyze("verify", "--recursive-errors=no", unit.toString())).isEmpty();
    analyze("security", "--offline=true", "--threshold=25", unit.toString());
  }

  @Test
  void theShippedFolderForRecordingsIsOneThatTheNodeMayWriteTo() throws Exception {
    assertThat(Files.readString(Path.of("src/deb/etc/node.toml")))
        .contains("#folder = \"/var/lib/fieldfix-node/");
    assertThat(Files.readAllLines(Path.of("systemd/fieldfix-node.service")))
        .contains("StateDirectory=fieldfix-node");
  }

  private static String analyze(String... arguments) throws Exception {
    ProcessBuilder command = new ProcessBuilder(arguments).redirectErrorStream(true);
    command.command().add(0, "systemd-analyze");
    Process process = command.start();
    String output = new String(process.getInputStream().readAllBytes());
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
