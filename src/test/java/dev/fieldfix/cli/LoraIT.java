package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.driver.radio.LoraSettings;
import dev.fieldfix.driver.radio.Sx1276Link;
import dev.fieldfix.hal.SpiDevice;
import dev.fieldfix.io.KeyFile;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.radio.Reports;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Sx1276Emulator;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.FakeHeader;
import dev.fieldfix.testing.Jar;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar on an emulated Dragino HAT, through the real system calls. */
class LoraIT {
  private static final String CONFIG =
      """
      id = "post"
      board = "dragino-lora-hat"
      position = [3, 4]
      [radio]
      bus = 5
      frequency_mhz = 915
      duty_cycle = 0.5
      """;

  private final Clock clock = Clock.system();
  private final Air air = new Air(clock, 1).link(Sx1276Emulator.AIR_FRAME_BYTES, 0, 1);
  private final List<Double> heardX = new CopyOnWriteArrayList<>();
  @TempDir Path folder;

  @Test
  void aNodeWhoseKeyIsASystemdCredentialReachesAGateway() throws Exception {
    Path credentials = Files.createDirectory(folder.resolve("credentials"));
    Path key = credentials.resolve("site.key");
    KeyFile.create(key);
    SiteRadio gateway = gateway(new SiteKey(KeyFile.read(key, Log.NONE)));
    // As the access list by which systemd grants a credential shows.
    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("r--r-----"));
    var hat = new Hat();
    var host = Executors.newSingleThreadScheduledExecutor();
    try (var header = new FakeHeader(folder, hat)) {
      header.wire(17, hat.chip::setReset);
      header.wire(25, high -> hat.selected = !high);
      Runnable poll =
          () -> {
            synchronized (header) {
              gateway.poll(clock.nanos());
            }
          };
      host.scheduleWithFixedDelay(poll, 0, 1, TimeUnit.MILLISECONDS);
      Path config = Files.writeString(folder.resolve("node.toml"), CONFIG);
      ProcessBuilder node = Jar.command(List.of(), "node", "--config", config);
      node.environment().put("CREDENTIALS_DIRECTORY", credentials.toString());

      header.attach(node, "LD_PRELOAD", FakeHeader.compile(folder, "gcc"));
      Path err = folder.resolve("err.txt");
      Process process = node.redirectOutput(Redirect.DISCARD).redirectError(err.toFile()).start();
      try {
        Await.until("a fix at the gateway", () -> !heardX.isEmpty() || !process.isAlive());
        process.destroy();
        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      } finally {
        process.destroyForcibly();
      }

      assertThat(process.exitValue()).as(Files.readString(err)).isZero();
      assertThat(err).content().contains("SX1276 at 915.000 MHz").doesNotContain("site key");
      assertThat(heardX).containsOnly(3.0);
      assertThat(header.levels.get(17)).matches("1+01.*");
      assertThat(hat.chip.register(0x01)).as("asleep").isEqualTo(0x80);
    } finally {
      host.shutdownNow();
    }
  }

  private SiteRadio gateway(SiteKey key) {
    var chip = new Sx1276Emulator(clock, air.join());
    var settings = new LoraSettings(915_000_000, 7, 500, 5, 14, 0x12, 64, 0.5);
    var link = new Sx1276Link(chip, chip::setReset, settings, Log.NONE);
    return SiteRadio.builder(link, key, new Names(4), 1)
        .gateway(
            new Reports() {
              @Override
              public void onFix(Fix fix) {
                heardX.add(fix.x);
              }
            });
  }

  /** A chip that answers only while its pin selects it. */
  private final class Hat implements SpiDevice {
    final Sx1276Emulator chip = new Sx1276Emulator(clock, air.join());
    boolean selected;

    @Override
    public void transfer(byte[] send, byte[] receive, int length) {
      if (selected) {
        chip.transfer(send, receive, length);
      } else {
        Arrays.fill(receive, (byte) 0);
      }
    }

    @Override
    public void setSpeed(int hertz) {
      chip.setSpeed(hertz);
    }
  }
}
