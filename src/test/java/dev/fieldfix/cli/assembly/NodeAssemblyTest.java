package dev.fieldfix.cli.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.driver.uwb.serial.SerialFormat;
import dev.fieldfix.driver.uwb.serial.SerialSettings;
import dev.fieldfix.driver.uwb.serial.SerialUwb;
import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.radio.Reports;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.serial.Dwm1001Module;
import dev.fieldfix.sim.serial.UwbScene;
import dev.fieldfix.testing.Allocation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NodeAssemblyTest {
  private final ManualClock clock = new ManualClock(1_000_000_000_000L);
  private final Names names = new Names(64);
  private final UwbScene scene =
      new UwbScene(clock, Body.at(3, 2, 1), 1)
          .anchor(1, Body.at(0, 0, 2))
          .anchor(2, Body.at(8, 0, 2))
          .anchor(3, Body.at(8, 6, 2))
          .anchor(4, Body.at(0, 6, 2));
  private final Dwm1001Module module = new Dwm1001Module(scene, Dwm1001Module.State.BINARY);
  private final NodeAssembly assembly =
      new NodeAssembly(
          NodePlan.of("cart", new Site(16, true), Space.VOLUME.withHeights(1, 1)),
          names,
          clock,
          Log.NONE);

  NodeAssemblyTest() {
    var settings = SerialSettings.of(SerialFormat.DWM1001, "port");
    assembly.device(
        "uwb",
        Pace.BUFFERED,
        inputs -> new SerialUwb(settings, module::at, assembly.self(), names, inputs, Log.NONE));
  }

  private void run(int seconds, Runnable step) {
    for (int i = 0; i < 100 * seconds; i++) {
      clock.advance(10_000_000);
      step.run();
    }
  }

  private static double error(Fix fix) {
    return Math.hypot(fix.x - 3, fix.y - 2);
  }

  @Test
  void whileItsPortIsGoneANodeCoastsAndIsThenLostAndRecovers() {
    List<Status> changes = new ArrayList<>();
    assembly
        .loop()
        .output(
            new Outputs() {
              @Override
              public void onFix(Fix fix) {
                if (changes.isEmpty() || changes.get(changes.size() - 1) != fix.status) {
                  changes.add(fix.status);
                }
              }
            });
    RunningNode node = assembly.assemble();
    run(5, node::step);
    module.setPlugged(false);
    run(60, node::step);
    assertThat(changes).endsWith(Status.OK, Status.COASTING, Status.LOST);
    module.setPlugged(true);
    run(6, node::step);
    assertThat(changes).endsWith(Status.OK);
    assertThat(error(node.loop().latestFix())).isLessThan(0.2);
    assertThat(node.summary().get(0)).contains("port losses 1");
  }

  @Test
  void aWholeNodeAllocatesNothing() {
    assembly.radio(
        SiteRadio.builder(new Air(clock, 1).join(), new SiteKey(new byte[32]), names, 3));
    Runnable step = assembly.assemble()::step;
    assertThat(Allocation.bytes(1, () -> run(20, step))).isZero();
  }

  @Test
  void withARadioTheRangesAndTheFixReachAGateway() {
    var air = new Air(clock, 1);
    var heardFix = new Fix();
    List<String> heardRanges = new ArrayList<>();
    SiteRadio gateway =
        SiteRadio.builder(air.join(), new SiteKey(new byte[32]), new Names(64), 2)
            .gateway(
                new Reports() {
                  @Override
                  public void onFix(Fix fix) {
                    heardFix.setTo(fix);
                  }

                  @Override
                  public void onRange(Range range) {
                    heardRanges.add(names.name(range.to));
                  }
                });
    RunningNode node =
        assembly
            .radio(SiteRadio.builder(air.join(), new SiteKey(new byte[32]), names, 3))
            .assemble();
    run(
        10,
        () -> {
          node.step();
          gateway.poll(clock.nanos());
        });
    assertThat(error(heardFix)).isLessThan(0.2);
    assertThat(heardRanges).contains("0001", "0002", "0003", "0004");
  }

  @Test
  void aFaultOnADevicesThreadEndsTheRunAndIsNotLost() {
    scene.obstacles(
        (address, time) -> {
          throw new DeviceException("the bus failed");
        });
    RunningNode node = assembly.assemble();
    clock.advance(1_000_000_000);
    assertThatThrownBy(() -> node.run(now -> true)).hasMessage("the bus failed");
  }

  @Test
  void aStartThatFailsHalfWayStillClosesEverythingInReverse() {
    List<String> closed = new ArrayList<>();
    assembly.onClose(() -> closed.add("first")).onClose(() -> closed.add("second"));
    module.setPlugged(false);
    assertThatThrownBy(assembly::assemble).isInstanceOf(DeviceException.class);
    assembly.close();
    assertThat(closed).containsExactly("second", "first");
  }
}
