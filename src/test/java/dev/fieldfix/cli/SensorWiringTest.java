package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.UdpSocket;
import dev.fieldfix.model.Clock;
import dev.fieldfix.sim.adc.ShakeEmulator;
import dev.fieldfix.sim.adc.Signal;
import dev.fieldfix.sim.adc.SketchEmulator;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Pty;
import dev.fieldfix.testing.Run;
import dev.fieldfix.testing.Wav;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensorWiringTest {
  /** 20 Hz at -20 dB. */
  private static final Signal TONE =
      t -> Math.sqrt(0.02) * Math.sin(2 * Math.PI * (t % 50_000_000) / 50e6);

  @TempDir Path folder;

  private Run doctor(String toml) {
    try {
      Path file = Files.writeString(folder.resolve("node.toml"), toml.replace(";", "\n"));
      return Run.fieldfix("doctor", "--config", file, "--wait=30");
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pi-mcp3008",
        "pi-mcp3208",
        "pi-waveshare-ads1256",
        "pi-i2s-microphone",
        "usb-microphone",
        "serial-sensor",
        "raspberry-shake",
        "wav-file",
        "simulated-sensor"
      })
  void everySensorBoardIsValid(String board) throws IOException {
    assertThat(SensorWiring.readAll(Boards.load(board, folder))).hasSize(1);
  }

  @Test
  void aNodeMayHaveSeveralSensorsAndChannels() throws IOException {
    Files.write(folder.resolve("a.wav"), Wav.pcm16(1000, Wav.tone(-20), Wav.tone(-40)));
    Run run =
        doctor(
            "[[sensor]];type='wav';file='a.wav';repeat=true;[[sensor.also]];channel='low';input=1;band=[10,100];[[sensor]];type='wav';file='a.wav';repeat=true;channel='third'");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("acoustic -20.0 dB", "low -43.0 dB", "third -20.0 dB");
  }

  @Test
  void aSketchIsHeardOnARealTerminal() {
    try (var pty = new Pty(folder.resolve("tty"))) {
      pty.attach(new SketchEmulator(Clock.system(), 1000, TONE));
      assertThat(doctor("board='serial-sensor';[sensor];port='" + pty.path() + "'").out())
          .containsPattern("sensor: ok: .* seismic -(19|20)\\.\\d dB");
    }
  }

  @Test
  void aShakeIsHeardOnARealSocket() throws Exception {
    var any = new InetSocketAddress("127.0.0.1", 0);
    int port;
    try (var probe = UdpSocket.unicast(any, List.of())) {
      port = probe.port();
    }
    var run =
        CompletableFuture.supplyAsync(
            () -> doctor("board='raspberry-shake';[sensor];bind='127.0.0.1';port=" + port));
    var unit = new ShakeEmulator(Clock.system(), "EHZ", TONE);
    byte[] packet = new byte[1024];
    try (var sender = UdpSocket.unicast(any, List.of(new InetSocketAddress("127.0.0.1", port)))) {
      Await.until(
          "the verdict",
          () -> {
            for (int length = unit.receive(packet); length > 0; length = unit.receive(packet)) {
              sender.send(packet, length);
            }
            return run.isDone();
          });
    }
    assertThat(run.get().out()).containsPattern("sensor: ok: .* seismic -(19|20)\\.\\d dB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "[sensor];rate=5|sensor.type is missing",
        "[sensor];type='mcp3008';imput=1|the nearest known key is 'input'",
        "[sensor];type='mcp3008';band=[5,500]|below half the rate",
        "[sensor];type='mcp3008';rate=10|fewer than 8 samples",
        "[sensor];type='mcp3008';input=2;negative=1|must be 3",
        "[sensor];type='mcp3008';[[sensor.also]];channel='seismic'|used twice",
        "[sensor];type='mcp3008';[[sensor.also]];channel='b';rate=1|unknown key 'sensor.also.rate'",
        "[sensor];type='ads1256'|converter_select_pin is missing",
        "board='pi-waveshare-ads1256';[sensor];rate=700|must be one of",
        "board='pi-waveshare-ads1256';[sensor];reset_pin=17|GPIO 17",
        "[sensor];type='shake';bind='127.0.0.1';input='z'|a code such as EHZ",
        "[sensor];type='wav';file='absent.wav'|no such file"
      })
  void aMistakeIsRefusedWithItsRemedy(String toml, String message) {
    Run run = doctor(toml);
    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(2);
  }
}
