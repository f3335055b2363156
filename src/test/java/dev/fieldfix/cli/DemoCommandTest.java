package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Run;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
  private static void assertRefused(Run run, int status, String... words) {
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).startsWith("error: ").hasLineCount(1).contains(words);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aBusyPortIsOneLineWithItsRemedy() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Run run = Run.fieldfix("demo", "--live", "--port", taken.getLocalPort());
      assertRefused(run, 1, "port " + taken.getLocalPort(), "--port");
    }
  }

  @Test
  void aReportThatCannotBeWrittenIsRefusedBeforeTheRun(@TempDir Path folder) {
    assertRefused(Run.fieldfix("demo", "--report", folder), 2, "folder");
  }

  @Test
  void optionsThatWouldDoNothingAreRefused() {
    assertRefused(Run.fieldfix("demo", "--port=8080"), 2, "--live");
    assertRefused(Run.fieldfix("demo", "--live", "--report=a.html"), 2, "--report");
    assertRefused(Run.fieldfix("demo", "--live", "--port=65536"), 2, "65535");
  }
}
