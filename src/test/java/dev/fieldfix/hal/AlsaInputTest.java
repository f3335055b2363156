package dev.fieldfix.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Function;
import dev.fieldfix.testing.Allocation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real alsa-lib, with a configuration of plugins that needs no card. */
class AlsaInputTest {
  private static final String CONFIG = "ALSA_CONFIG_PATH";

  @TempDir Path folder;

  @BeforeEach
  void configure() throws IOException {
    assumeTrue(Files.exists(Path.of("/usr/share/alsa")), "alsa-lib is not installed");
    ByteBuffer samples = ByteBuffer.allocate(4000).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 1000; i++) {
      samples.putInt((i - 500) * 4_000_000);
    }
    String text =
        """
        pcm.quiet { type null }
        pcm.recorded { type file; slave.pcm quiet; file "/dev/null"; infile "%s"; format raw }
        """
            .formatted(Files.write(folder.resolve("in.raw"), samples.array()));
    Path file = Files.writeString(folder.resolve("asound.conf"), text);
    Function.getFunction("c", "setenv").invokeInt(new Object[] {CONFIG, file.toString(), 1});
  }

  @AfterEach
  void forget() {
    Function.getFunction("c", "unsetenv").invokeInt(new Object[] {CONFIG});
  }

  @Test
  void theFramesOfAFileComeBackUnchanged() {
    int[] block = new int[1000];
    try (AudioInput input = AlsaInput.opener("recorded").open(48_000, 2)) {
      assertThat(input.read(block)).isEqualTo(500);
    }
    assertThat(block).startsWith(-2_000_000_000, -1_996_000_000).endsWith(1_996_000_000);
  }

  @Test
  void readingAllocatesNothing() {
    int[] block = new int[480];
    try (AudioInput input = AlsaInput.opener("quiet").open(48_000, 1)) {
      assertThat(Allocation.bytes(1000, () -> input.read(block))).isZero();
      assertThat(input.read(block)).isEqualTo(480);
    }
  }

  @Test
  void anUnknownDeviceIsExplained() {
    assertThatThrownBy(() -> AlsaInput.opener("absent").open(48_000, 1))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll("'absent'", "arecord -L");
  }
}
