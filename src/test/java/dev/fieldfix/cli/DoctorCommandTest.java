package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Clock;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.serial.Trek1000Module;
import dev.fieldfix.sim.serial.UwbScene;
import dev.fieldfix.testing.Pty;
import dev.fieldfix.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorCommandTest {
  @TempDir Path folder;

  @Test
  void itTimesTheLoopWithNoDevice() {
    Run run = Run.fieldfix("doctor", "--time-loop=0.3");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains("simulated ranges at 1000 a second", "latency from range to fix: median");
  }

  @Test
  void aWorkingModuleIsNamedWithItsAnchors() throws IOException {
    var scene =
        new UwbScene(Clock.system(), Body.at(0, 0, 0), 1)
            .noise(0)
            .anchor(0, Body.at(3, 4, 0))
            .anchor(1, Body.at(2, 0, 0));
    Path anchors =
        Files.writeString(folder.resolve("anchors.csv"), "id,x,y\nA0,3,4\nA2,0,1\nA3,5,5\n");
    try (Pty pty = new Pty(folder.resolve("uwb"))) {
      pty.attach(new Trek1000Module(scene, true));
      Run run = Run.fieldfix("doctor", "--uwb", pty.path(), "--anchors", anchors, "--wait=60");
      assertThat(run.status()).isZero();
      assertThat(run.out())
          .contains(
              "uwb: ok: trek1000",
              "A0: 5.00 m, anchor at 3.00, 4.00",
              "A1: 2.00 m, position unknown");
    }
  }

  @Test
  void everyDeviceIsCheckedEvenAfterOneHasFailed() throws IOException {
    Run.fieldfix("keygen", folder.resolve("site.key"));
    try (Pty pty = new Pty(folder.resolve("uwb"))) {
      String toml =
          "board = ['pi-mauwb', 'xbee']\n[uwb]\nport = '%s'\n[radio]\nport = '%s/absent'\nkey_file = 'site.key'";
      Path config =
          Files.writeString(folder.resolve("node.toml"), toml.formatted(pty.path(), folder));
      Run run = Run.fieldfix("doctor", "--config", config, "--wait=0.05");
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.out())
          .contains("uwb: FAILED", "silent", "AT+SETCFG", "radio: FAILED", "does not exist");
    }
  }
}
