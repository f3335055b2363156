package dev.fieldfix.cli.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.driver.adc.Channel;
import dev.fieldfix.driver.adc.Mcp3x08;
import dev.fieldfix.driver.adc.Meters;
import dev.fieldfix.hal.SpiDevice;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.adc.Emitter;
import dev.fieldfix.sim.adc.Mcp3x08Emulator;
import dev.fieldfix.sim.adc.Vehicle;
import dev.fieldfix.testing.Allocation;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

/** Nodes that each know only their own place, from waveform to tracked source. */
class ListeningFieldTest implements Outputs {
  private static final long SECOND = 1_000_000_000;

  private final ManualClock clock = new ManualClock(1000 * SECOND);
  private final Air air = new Air(clock, 1);
  private final Body vehicle = new Vehicle();
  private final Emitter engine = Emitter.of(vehicle, -5, 2).between(1015 * SECOND, 1050 * SECOND);
  private RunningNode[] nodes;
  private int fixes;
  private int covered;
  private double squares;

  @Test
  void aVehicleIsTrackedWhileItSoundsAndNothingIsAllocated() {
    nodes = new RunningNode[9];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = node(i, 20 * (i % 3), 20 * (i / 3));
    }
    run(15);
    assertThat(fixes).as("fixes of a silent field").isZero();
    run(10);
    assertThat(Allocation.bytes(1, () -> run(5))).isZero();
    run((int) (1050 - clock.nanos() / SECOND));
    double rmse = Math.sqrt(squares / fixes);
    System.out.printf("%d fixes, RMSE %.2f m, %d inside the ellipse%n", fixes, rmse, covered);
    assertThat(fixes).isGreaterThan(125);
    assertThat(rmse).isLessThan(2);
    assertThat(covered).isGreaterThan(fixes * 85 / 100);
    run(3);
    fixes = 0;
    run(3);
    assertThat(fixes).as("fixes after it has gone").isZero();
  }

  @Test
  void sixSensorsKeepUpWithAVehicleThatTurns() {
    nodes =
        new RunningNode[] {
          node(0, 0, 0),
          node(1, 40, 0),
          node(2, 40, 40),
          node(3, 0, 40),
          node(4, 20, 20),
          node(5, 20, 0)
        };
    run(50);
    System.out.printf("six sensors: %d fixes, RMSE %.2f m%n", fixes, Math.sqrt(squares / fixes));
    assertThat(fixes).isGreaterThan(125);
    assertThat(Math.sqrt(squares / fixes)).isLessThan(2.5);
  }

  @Test
  void aConverterThatHangsDoesNotHoldUpTheLoop() throws InterruptedException {
    var bus = new Semaphore(0);
    var stalled =
        new SpiDevice() {
          @Override
          public void transfer(byte[] send, byte[] receive, int length) {
            bus.acquireUninterruptibly();
          }

          @Override
          public void setSpeed(int hertz) {}
        };
    var names = new Names(8);
    var site = new Site(4, false);
    RunningNode node =
        new NodeAssembly(NodePlan.of("n", site, Space.of(site)), names, clock, Log.NONE)
            .device(
                "sensor",
                Pace.PROMPT,
                inputs ->
                    Mcp3x08.mcp3208(
                        stalled, 200, Meters.of(1, names, inputs, Log.NONE, Channel.of("a", 0))))
            .assemble();
    node.run(
        now -> {
          clock.advance(bus.hasQueuedThreads() ? SECOND : 0);
          if (now < 1005 * SECOND) {
            return true;
          }
          assertThat(node.loop().latestFix().timeNanos).isEqualTo(now);
          bus.release(1000);
          return false;
        });
  }

  @Override
  public void onFix(Fix fix) {
    if (fix.node == Fix.SOURCE && fix.detected) {
      double dx = fix.x - vehicle.x(fix.timeNanos);
      double dy = fix.y - vehicle.y(fix.timeNanos);
      double form = dx * dx * fix.covYy - 2 * dx * dy * fix.covXy + dy * dy * fix.covXx;
      fixes++;
      squares += dx * dx + dy * dy;
      covered += form < 5.991 * (fix.covXx * fix.covYy - fix.covXy * fix.covXy) ? 1 : 0;
    }
  }

  private RunningNode node(int index, int x, int y) {
    var names = new Names(64);
    var site = new Site(16, false);
    site.put(names.intern("n" + index), x, y, 0);
    var node =
        new NodeAssembly(NodePlan.of("n" + index, site, Space.of(site)), names, clock, Log.NONE);
    var chip =
        Mcp3x08Emulator.mcp3208(clock).connect(0, engine.heardAt(Body.at(x, y, 0), -60, index));
    node.loop().output(index == 0 ? this : Outputs.NONE);
    RunningNode running =
        node.radio(SiteRadio.builder(air.join(), new SiteKey(new byte[32]), names, index))
            .device(
                "sensor",
                Pace.PROMPT,
                inputs ->
                    Mcp3x08.mcp3208(
                        chip,
                        200,
                        Meters.of(node.self(), names, inputs, Log.NONE, Channel.of("seismic", 0))))
            .assemble();
    assertThat(names.name(Fix.SOURCE)).isEqualTo("source");
    return running;
  }

  private void run(int seconds) {
    for (int i = 0; i < 200 * seconds; i++) {
      clock.advance(SECOND / 200);
      for (RunningNode node : nodes) {
        node.step();
      }
    }
  }
}
