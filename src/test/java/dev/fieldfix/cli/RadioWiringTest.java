package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.io.Config;
import dev.fieldfix.io.KeyFile;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.radio.RadioCount;
import dev.fieldfix.radio.Reports;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.XbeeEmulator;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Ports;
import dev.fieldfix.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadioWiringTest {
  private final Clock clock = Clock.system();
  @TempDir Path folder;

  @BeforeEach
  void makeKey() throws IOException {
    KeyFile.create(folder.resolve("site.key"));
  }

  @Test
  void aNodeReachesAGatewayByMulticastAndIgnoresItsOwnFrames() throws IOException {
    String keys = "link='udp';bind='127.0.0.1';multicast='239.255.70.72';port=" + Ports.freeUdp();
    nodeReachesGateway(table(keys), table(keys));
  }

  @Test
  void aNodeReachesAGatewayByAListOfPeers() throws IOException {
    String keys = "link='udp';bind='127.0.0.1:%d';peers=['localhost:%d']";
    int one = Ports.freeUdp();
    int other = Ports.freeUdp();
    nodeReachesGateway(table(keys.formatted(one, other)), table(keys.formatted(other, one)));
  }

  @Test
  void aNodeReachesAGatewayThroughTheXbeeBoardOnRealTerminals() throws IOException {
    Air air = new Air(clock, 1).link(100, 0, 1);
    Config board = Config.read(Path.of("boards/xbee.toml")).table("radio");
    try (Pty one = new Pty(folder.resolve("one"));
        Pty other = new Pty(folder.resolve("other"))) {
      one.attach(new XbeeEmulator(air.join(), 2, false));
      other.attach(new XbeeEmulator(air.join(), 1, false));
      nodeReachesGateway(
          table("baud=115200;port='" + one.path() + "'").over(board),
          table("baud=115200;port='" + other.path() + "'").over(board));
    }
  }

  @ParameterizedTest
  @CsvSource({"adafruit-rfm95-bonnet, 868.1, 125, 0.01", "dragino-lora-hat, 915, 500, 0.1"})
  void aLoraBoardNeedsOnlyAFrequency(String name, double megahertz, int khz, double duty)
      throws IOException {
    Config board = Config.read(Path.of("boards", name + ".toml")).table("radio");
    Config table = table("frequency_mhz=" + megahertz).over(board);
    RadioWiring wiring = RadioWiring.read(table, Log.NONE);
    var settings = new LoraWiring(table, Log.NONE).settings();
    assertThat(settings.bandwidthKilohertz()).isEqualTo(khz);
    assertThat(settings.dutyCycle()).isEqualTo(duty);
    PinClaims claims = new PinClaims();
    wiring.claim(claims);
    assertThatThrownBy(() -> claims.claim(25, "a lamp", table, "link"))
        .hasMessageContaining("SX1276");
    Config uwb = Config.read(Path.of("boards/pi-dwm1000.toml")).table("uwb");
    assertThatThrownBy(() -> claims.claim(uwb.integer("reset_pin", 0, 27), "a reset", uwb, "bus"))
        .hasMessageContaining("dio2_pin");
  }

  @Test
  void aRadioDoesNotStartWithoutAKey() throws IOException {
    Files.delete(folder.resolve("site.key"));
    Config table = table("link='udp';peers=['127.0.0.1']");
    assertThatThrownBy(() -> RadioWiring.read(table, Log.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fieldfix keygen");
  }

  @Test
  void aKeyAloneAsksForNoLink() throws IOException {
    assertThat(RadioWiring.isWanted(Config.empty())).isFalse();
    assertThat(RadioWiring.isWanted(table(""))).isFalse();
    assertThat(RadioWiring.isWanted(table("port=1"))).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "port=1 | radio.link is missing",
        "link='wifi' | must be one of udp",
        "link='udp' | exactly one of",
        "link='udp';multicst='239.1.1.1' | nearest known key is 'multicast'",
        "link='udp';multicast='127.0.0.1' | must be a group",
        "link='udp';peers=['127.0.0.1:70000'] | HOST:PORT",
        "link='udp';peers=[] | must list 1 to",
        "link='sx1276' | your country's",
        "link='sx1276';frequency_mhz=433 | give the duty_cycle",
        "link='sx1276';frequency_mhz=868.1;duty_cycle=0.1 | limit of 0.01",
        "link='sx1276';frequency_mhz=868.1;bandwidth_khz=200 | 125, 250 or 500",
        "link='xbee';port='x';firmware='wifi' | digimesh",
      })
  void aMistakeIsRefusedWithItsFileAndRemedy(String keys, String remedy) throws IOException {
    Config table = table(keys);
    assertThatThrownBy(() -> RadioWiring.read(table, Log.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(".toml", remedy);
  }

  private void nodeReachesGateway(Config nodeTable, Config gatewayTable) {
    Names own = new Names(4);
    Names learnt = new Names(4);
    int self = own.intern("cart");
    List<Integer> heard = new ArrayList<>();
    Reports reports =
        new Reports() {
          @Override
          public void onFix(Fix fix) {
            heard.add(fix.node);
          }
        };
    try (SiteRadio node = RadioWiring.read(nodeTable, Log.NONE).open(own).node(self);
        SiteRadio gateway =
            RadioWiring.read(gatewayTable, Log.NONE).open(learnt).gateway(reports)) {
      Await.until(
          "a named fix",
          () -> {
            node.onFix(new Fix().setLost(clock.nanos(), self));
            node.poll(clock.nanos());
            gateway.poll(clock.nanos());
            return !heard.isEmpty() && learnt.knows(self) && node.hopsToGateway() == 1;
          });
      assertThat(heard).containsOnly(self);
      assertThat(node.peers()).isEqualTo(1);
      assertThat(node.count(RadioCount.REPLAYED) + node.count(RadioCount.FORGED)).isZero();
    }
  }

  private Config table(String keys) throws IOException {
    Path file = Files.createTempFile(folder, "radio", ".toml");
    Files.writeString(file, "[radio]\nkey_file='site.key'\n" + keys.replace(';', '\n'));
    return Config.read(file).table("radio");
  }
}
