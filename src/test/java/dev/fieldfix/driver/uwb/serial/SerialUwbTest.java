package dev.fieldfix.driver.uwb.serial;

import static dev.fieldfix.driver.uwb.serial.SerialFormat.AUTO;
import static dev.fieldfix.driver.uwb.serial.SerialFormat.DWM1001;
import static dev.fieldfix.driver.uwb.serial.SerialFormat.DWM1001_TLV;
import static dev.fieldfix.driver.uwb.serial.SerialFormat.DWM3001CDK;
import static dev.fieldfix.driver.uwb.serial.SerialFormat.LINKTRACK;
import static dev.fieldfix.driver.uwb.serial.SerialFormat.MAUWB;
import static dev.fieldfix.driver.uwb.serial.SerialFormat.MC_CLONE;
import static dev.fieldfix.driver.uwb.serial.SerialFormat.TREK1000;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.Range;
import dev.fieldfix.sim.serial.Dwm1001Module;
import dev.fieldfix.sim.serial.Dwm1001Module.State;
import dev.fieldfix.sim.serial.Dwm3001Module;
import dev.fieldfix.sim.serial.EmulatedModule;
import dev.fieldfix.sim.serial.LinkTrackModule;
import dev.fieldfix.sim.serial.LinkTrackModule.Frame;
import dev.fieldfix.sim.serial.MaUwbModule;
import dev.fieldfix.sim.serial.Trek1000Module;
import dev.fieldfix.sim.serial.UwbScene;
import dev.fieldfix.testing.Allocation;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SerialUwbTest {
  record Kind(String name, SerialFormat format, Function<UwbScene, EmulatedModule> module) {
    @Override
    public String toString() {
      return name + " as " + format.label();
    }
  }

  static List<Kind> kinds() {
    return List.of(
        new Kind("binary", DWM1001, s -> new Dwm1001Module(s, State.BINARY)),
        new Kind("prompt", DWM1001, s -> new Dwm1001Module(s, State.PROMPT)),
        new Kind("streaming", DWM1001, s -> new Dwm1001Module(s, State.STREAMING)),
        new Kind("binary", DWM1001_TLV, s -> new Dwm1001Module(s, State.BINARY)),
        new Kind("streaming", DWM1001_TLV, s -> new Dwm1001Module(s, State.STREAMING)),
        new Kind("tag frame", LINKTRACK, s -> new LinkTrackModule(s, Frame.TAG_0)),
        new Kind("node frame 2", LINKTRACK, s -> new LinkTrackModule(s, Frame.NODE_2)),
        new Kind("node frame 3", LINKTRACK, s -> new LinkTrackModule(s, Frame.NODE_3)),
        new Kind("original", TREK1000, s -> new Trek1000Module(s, false)),
        new Kind("clone", MC_CLONE, s -> new Trek1000Module(s, true)),
        new Kind("older", MAUWB, s -> new MaUwbModule(s, false, true)),
        new Kind("newer, muted", MAUWB, s -> new MaUwbModule(s, true, false)),
        new Kind("older", DWM3001CDK, s -> new Dwm3001Module(s, false)),
        new Kind("newer", DWM3001CDK, s -> new Dwm3001Module(s, true)),
        new Kind("silent DWM1001", AUTO, s -> new Dwm1001Module(s, State.BINARY)),
        new Kind("DWM1001 at its prompt", AUTO, s -> new Dwm1001Module(s, State.PROMPT)),
        new Kind("fast LinkTrack", AUTO, s -> new LinkTrackModule(s, Frame.NODE_2)),
        new Kind("clone", AUTO, s -> new Trek1000Module(s, true)),
        new Kind("MaUWB", AUTO, s -> new MaUwbModule(s, true, true)));
  }

  private final Bench bench = new Bench();

  @ParameterizedTest
  @MethodSource("kinds")
  void eachModuleStartsAndGivesEachRangeOnceUnderItsAnchor(Kind kind) {
    bench.connect(kind.format, kind.module.apply(bench.scene)).run(3);
    int anchors = kind.format == DWM3001CDK ? 3 : 4;
    assertThat(bench.rangesIn(2)).isCloseTo(20 * anchors, within(anchors));
    for (Range range : bench.ranges) {
      int anchor = Integer.parseInt(bench.names.name(range.to).replace("A", ""));
      assertThat(range.metres).isCloseTo(anchor == 0 ? 9 : 1 + 2 * anchor, within(0.02));
      assertThat(bench.names.name(range.from)).isEqualTo("me");
    }
    assertThat(bench.driver.isWorking()).isTrue();
    assertThat(bench.warnings).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void noDriverAllocates(Kind kind) {
    bench.connect(kind.format, kind.module.apply(bench.scene)).run(5).keeping = false;
    assertThat(Allocation.bytes(1, () -> bench.run(6))).isZero();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aBlockedAnchorGivesNoRangeAndNeverItsLastOne(Kind kind) {
    bench.connect(kind.format, kind.module.apply(bench.scene)).run(4);
    bench.scene.obstacles((address, time) -> address == 2 ? Double.NaN : 0);
    assertThat(bench.run(0.2).rangesIn(1)).isGreaterThan(15);
    assertThat(bench.ranges).noneMatch(range -> bench.names.name(range.to).endsWith("2"));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void anUnpluggedModuleIsStartedAgainWhenItReturns(Kind kind) {
    EmulatedModule module = kind.module.apply(bench.scene);
    bench.connect(kind.format, module).run(4);
    module.setPlugged(false);
    assertThat(bench.rangesIn(10)).isZero();
    assertThat(bench.driver.isWorking()).isFalse();
    assertThat(bench.driver.describe()).contains("unplugged");
    module.setPlugged(true);
    assertThat(bench.run(4).rangesIn(1)).isGreaterThan(25);
    assertThat(bench.warnings).hasSize(2);
  }

  @Test
  void detectionSendsNothingToAModuleThatTalksAndNamesIt() {
    var module = new LinkTrackModule(bench.scene, Frame.TAG_0);
    bench.connect(AUTO, module).run(10);
    assertThat(module.bytesReceived()).isZero();
    assertThat(bench.driver.describe()).startsWith("linktrack on port at 921600 baud");
  }

  @Test
  void silenceAndAWrongFormatAreToldApartAndToldOnce() {
    bench.connect(AUTO, new Dwm3001Module(bench.scene, true)).run(200);
    assertThat(bench.warnings).singleElement().asString().contains("silent", "DWM3001CDK");
    var other = new Bench();
    other.connect(MAUWB, new Trek1000Module(other.scene, false)).run(200);
    assertThat(other.warnings).singleElement().asString().contains("check the format");
  }
}
