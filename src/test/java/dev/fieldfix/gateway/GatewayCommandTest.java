package dev.fieldfix.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Run;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayCommandTest {
  @TempDir Path folder;

  @Test
  void withNothingGivenItSaysWhatItNeeds() {
    Run run = Run.fieldfix("gateway");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("--key FILE", "fieldfix keygen", "--config");
  }

  @Test
  void theKeyOptionOverridesTheFileAndItsBoard() throws Exception {
    Path config = folder.resolve("gateway.toml");
    Files.writeString(config, "board = 'xbee'\n[radio]\nkey_file = 'other.key'");
    Run run = Run.fieldfix("gateway", "--config", config, "--key", folder.resolve("a \"b\".key"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("a \"b\".key");
  }

  @Test
  void aMisspeltTableIsRefused() throws Exception {
    Path config = Files.writeString(folder.resolve("gateway.toml"), "[mqqt]\nurl = ''");
    assertThat(Run.fieldfix("gateway", "--config", config).err()).contains("line 1", "'mqtt'");
  }

  @Test
  void aPortThatIsTakenIsNamed() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int port = taken.getLocalPort();
      Run run = Run.fieldfix("gateway", "--history", folder.resolve("h.db"), "--port", port);
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).hasLineCount(1).contains("port " + port, "in use", "--port");
    }
  }
}
