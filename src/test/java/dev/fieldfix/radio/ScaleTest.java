package dev.fieldfix.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Status;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Body;
import dev.fieldfix.testing.Allocation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScaleTest {
  private final Field field = new Field();
  private final Names names = new Names(64);
  private final Belief belief = new Belief();
  private final Fix fix = new Fix();
  private final Range range = new Range();
  private final Level level = new Level();
  private final Health health = new Health();
  private int beliefs;
  private int step;
  private final Inputs counter =
      new Inputs() {
        @Override
        public void onBelief(Belief heard) {
          beliefs++;
        }
      };

  @Test
  void aGatewayHearsEveryFixOfAThousandNodesASecondAfterItStarts() {
    field.stepNanos = 25 * Field.MILLI;
    field.capacity = 1024;
    var gateway = field.gateway();
    field.capacity = 4;
    List<Field.Member> nodes = new ArrayList<>();
    for (int i = 0; i < 1024; i++) {
      nodes.add(field.node("node-" + i));
      field.air.connect(gateway.station, nodes.get(i).station);
    }
    field.run(1, 10, () -> nodes.forEach(Field.Member::fix));
    gateway.fixes.clear();
    field.run(1, 10, () -> nodes.forEach(Field.Member::fix));
    assertThat(gateway.fixes).hasSize(10 * 1024);
    assertThat(nodes).allMatch(node -> gateway.names.knows(node.key));
  }

  @Test
  void sixtyNodesThatAllHearEachOtherThroughLossTrustEachOtherWithinSeconds() {
    field.air.link(1200, 0, 1).loss(0.3).delay(0, 30 * Field.MILLI);
    for (int i = 0; i < 60; i++) {
      field.node("n" + i);
    }
    field.run(6, 5, () -> field.members.forEach(Field.Member::fix));
    assertThat(field.members).allMatch(node -> node.radio.peers() == 59 && node.warnings.isEmpty());
  }

  @Test
  void inLockstepEveryBeliefGetsThroughInItsRound() {
    List<SiteRadio> radios = new ArrayList<>();
    List<Air.Station> stations = new ArrayList<>();
    for (int i = 0; i < 256; i++) {
      stations.add(field.air.join());
      radios.add(SiteRadio.builder(stations.get(i), Field.key(), names, 1).lockstep().node(i + 1));
    }
    for (int i = 0; i < 256 * 20; i++) {
      field.air.connect(stations.get(i / 20), stations.get((i / 20 + i % 20 + 1) % 256));
    }
    Runnable round = () -> radios.forEach(radio -> radio.poll(field.clock.nanos(), counter));
    round.run();
    round.run();
    field.clock.advance(100 * Field.SECOND);
    radios.forEach(radio -> radio.onBelief(belief));
    round.run();
    round.run();
    assertThat(beliefs).isEqualTo(256 * 40);
  }

  @Test
  void nothingIsAllocatedWhileManySendersRelayComeAndGo() {
    field.air.reach(12).loss(0.1);
    Air.Station[] stations = new Air.Station[12];
    SiteRadio[] radios = new SiteRadio[12];
    for (int i = 0; i < 12; i++) {
      stations[i] = field.air.join(Body.at(4 * (i % 6), i / 6, 0));
      var plan = SiteRadio.builder(stations[i], Field.key(), names, i).peers(5);
      radios[i] = i == 0 ? plan.gateway(new Reports() {}) : plan.node(names.intern("n" + i));
    }
    fix.status = Status.OK;
    fix.covXx = fix.covYy = fix.covXy = 1;
    Runnable work =
        () -> {
          field.clock.advance(500 * Field.MILLI);
          long now = field.clock.nanos();
          step++;
          for (int i = 0; i < 12; i++) {
            stations[i].partition(i > 0 && (step / 40 + i) % 3 == 0 ? i : 0);
            fix.timeNanos = belief.timeNanos = level.timeNanos = now;
            radios[i].onFix(fix);
            radios[i].onBelief(belief);
            radios[i].onLevel(level);
            radios[i].onRange(range.set(now, i, step / 10, 3));
            radios[i].onHealth(health.clear(now, i));
            radios[i].onConcern(i, Concern.SENSOR_DEAD, i, Names.NONE, 0);
            radios[i].poll(now, counter);
          }
        };
    assertThat(Allocation.bytes(240, work)).isZero();
    assertThat(beliefs).isGreaterThan(1000);
    assertThat(radios).anyMatch(radio -> radio.count(RadioCount.RELAYED) > 0);
    assertThat(radios).anyMatch(radio -> radio.count(RadioCount.CROWDED_OUT) > 0);
  }
}
