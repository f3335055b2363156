package dev.fieldfix.driver.uwb.serial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.SerialLine;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.serial.Dwm1001Module;
import dev.fieldfix.sim.serial.Dwm1001Module.State;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Dwm1001Test {
  private final Bench bench = new Bench();

  private Dwm1001Module connect(State state) {
    var module = new Dwm1001Module(bench.scene, state);
    bench.connect(SerialFormat.DWM1001, module);
    return module;
  }

  @Test
  void theEmulatorRefusesTextAndHastyReturnsAndTogglesItsStream() {
    var module = new Dwm1001Module(bench.scene, State.BINARY).type("lec\r");
    byte[] reply = new byte[4];
    assertThat(module.read(reply, 0, 4)).isEqualTo(3);
    assertThat(reply).startsWith(0x40, 1, 1);
    assertThat(module.type("\r\r").state()).isEqualTo(State.BINARY);
    bench.clock.advance(100_000_000);
    assertThat(module.type("\r").state()).isEqualTo(State.PROMPT);
    assertThat(module.type("lec\r").state()).isEqualTo(State.STREAMING);
    assertThat(module.type("\r").state()).isEqualTo(State.PROMPT);
    assertThat(module.type("quit\r").state()).isEqualTo(State.BINARY);
  }

  @Test
  void aStreamingModuleIsSentNothing() {
    Dwm1001Module module = connect(State.STREAMING);
    assertThat(bench.rangesIn(30)).isEqualTo(1200);
    assertThat(module.bytesReceived()).isZero();
  }

  @Test
  void fromBinaryModeTwoSpacedReturnsAndOneCommandAreEnough() {
    Dwm1001Module module = connect(State.BINARY);
    bench.run(30);
    assertThat(module.bytesReceived()).isEqualTo("\r\rlec\r".length());
  }

  @ParameterizedTest
  @ValueSource(strings = {"lec\rlec\r", "lep\r", "lep\rlep\r", "lep\rsi\r", "le", "les\rlec\r"})
  void whateverWasTypedBeforeEachMeasurementComesOnce(String keys) {
    Dwm1001Module module = connect(State.PROMPT).type(keys);
    assertThat(bench.run(3).rangesIn(10)).isEqualTo(400);
    assertThat(module.resets()).isZero();
  }

  @Test
  void aTagThatWasOutOfRangeIsExplainedAndRecovers() {
    bench.scene.obstacles((address, time) -> Double.NaN);
    Dwm1001Module module = connect(State.STREAMING);
    bench.run(300);
    assertThat(bench.warnings).singleElement().asString().contains("in range");
    assertThat(module.resets()).isBetween(1, 8);
    bench.scene.obstacles((address, time) -> 0);
    assertThat(bench.run(3).rangesIn(1)).isEqualTo(40);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 60})
  void aSlowUpdateRateSettlesAndIsThenLeftAlone(int seconds) {
    bench.scene.period(seconds * 1_000_000_000L);
    Dwm1001Module module = connect(State.STREAMING);
    bench.run(400);
    long sent = module.bytesReceived();
    assertThat(bench.rangesIn(180)).isEqualTo(4 * 180 / seconds);
    assertThat(module.bytesReceived()).isEqualTo(sent);
  }

  @Test
  void aModuleThatRestartsBehindAnOpenPortIsStartedAgain() {
    Dwm1001Module module = connect(State.STREAMING);
    bench.run(2);
    module.setPlugged(true);
    assertThat(bench.run(4).rangesIn(1)).isEqualTo(40);
  }

  @Test
  void aModuleThatOnlyEverRefusesIsReportedAsInBinaryMode() {
    var module = new Dwm1001Module(bench.scene, State.BINARY);
    SerialLine garbling =
        new SerialLine() {
          @Override
          public int read(byte[] into, int offset, int length) {
            return module.read(into, offset, length);
          }

          @Override
          public int write(byte[] bytes, int offset, int length) {
            module.type("?");
            return length;
          }
        };
    var settings = SerialSettings.of(SerialFormat.DWM1001, "port");
    bench.driver = new SerialUwb(settings, baud -> () -> garbling, 1, bench.names, bench, bench);
    assertThat(bench.run(20).warnings).singleElement().asString().contains("binary mode");
  }

  @Test
  void aListenerIsExplainedAndNotToggled() {
    Dwm1001Module module = connect(State.BINARY).asListener();
    assertThat(bench.rangesIn(30)).isZero();
    assertThat(bench.warnings).singleElement().asString().contains("listener");
    assertThat(module.resets()).isZero();
  }

  @Test
  void anchorsArePlacedFromTheLinesOneAtTheOriginIncluded() {
    connect(State.STREAMING);
    assertThat(bench.run(0.2).anchors)
        .hasSize(4)
        .containsEntry("0001", List.of(0.0, 0.0, 0.0))
        .containsEntry("0000", List.of(3.0, -9.0, 0.0));
  }

  @Test
  void anchorsThatAllSayZeroAreNamedAndNotBelieved() {
    connect(State.STREAMING).withUnplacedAnchors();
    assertThat(bench.run(20).anchors).isEmpty();
    assertThat(bench.warnings).singleElement().asString().contains("0001", "0003", "--anchors");
  }

  @Test
  void rangesFollowTheirIdsWhenTheTagPicksOtherAnchors() {
    bench.scene.anchor(0xBEEF, Body.at(3, 1, 0));
    connect(State.STREAMING);
    bench.run(1).scene.obstacles((address, time) -> address == 0xBEEF ? Double.NaN : 0);
    assertThat(bench.run(1).ranges)
        .filteredOn(range -> bench.names.name(range.to).equals("BEEF"))
        .hasSize(10)
        .allMatch(range -> Math.abs(range.metres - 1) < 0.02);
  }
}
