package dev.fieldfix.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Fix;
import dev.fieldfix.sim.Air;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RelayTest {
  private final Field field = new Field();
  private final List<Field.Member> nodes = new ArrayList<>();

  RelayTest() {
    field.air.reach(12);
  }

  @Test
  void reportsCrossEightHopsOnceEachWithTheirTimeAndNoFurther() {
    var gateway = field.gateway();
    chain(9);
    field.run(3);
    long measured = field.clock.nanos();
    nodes.forEach(Field.Member::fix);
    nodes.get(7).range();
    field.run(1);
    assertThat(nodes)
        .extracting(node -> node.radio.hopsToGateway())
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, -1);
    assertThat(gateway.fixes).extracting(fix -> fix.node).hasSize(8).doesNotHaveDuplicates();
    assertThat(gateway.names.name(nodes.get(7).key)).isEqualTo("n8");
    // Only the wait between an arrival and the next poll, one step a hop, is unknown to the radios.
    assertThat(gateway.ranges.get(0).timeNanos).isBetween(measured, measured + 8 * field.stepNanos);
    assertThat(nodes.get(6).ranges).hasSize(1);
    assertThat(nodes.get(5).ranges).isEmpty();
  }

  @Test
  void inADenseNetworkAReportCostsOneTransmissionAHop() {
    var gateway = field.gateway();
    for (int i = 0; i < 64; i++) {
      nodes.add(field.node("n" + i, 4 * (i % 8), 4 * (i / 8)));
    }
    field.run(4.2);
    long before = relayed();
    nodes.forEach(Field.Member::fix);
    field.run(0.3);
    assertThat(gateway.fixes).extracting(fix -> fix.node).hasSize(64).doesNotHaveDuplicates();
    long hops = nodes.stream().mapToLong(node -> node.radio.hopsToGateway() - 1).sum();
    assertThat(relayed() - before).isBetween(hops, hops * 3 / 2);
  }

  @Test
  void anotherNeighbourTakesOverFromADeadRelay() {
    var gateway = field.gateway();
    chain(3);
    field.run(2);
    field.node("spare", 20, 1);
    nodes.get(1).stop();
    field.run(6);
    field.run(1, 10, nodes.get(2)::fix);
    field.run(0.2);
    assertThat(gateway.fixes).hasSize(10);
  }

  @Test
  void withoutItsGatewayANetworkStopsRelaying() {
    var gateway = field.gateway();
    for (int i = 0; i < 16; i++) {
      nodes.add(field.node("n" + i, 7 * (i % 4), 7 * (i / 4)));
    }
    field.run(2);
    gateway.stop();
    field.run(10, 5, () -> nodes.forEach(Field.Member::fix));
    long before = relayed();
    field.run(2, 5, () -> nodes.forEach(Field.Member::fix));
    assertThat(relayed()).isEqualTo(before);
  }

  @Test
  void aRestartedGatewayRelearnsDistantNamesAndIgnoresRecordedRelays() {
    var first = field.gateway();
    Air.Station tap = field.air.join();
    chain(4);
    field.run(40, 2, nodes.get(3)::fix);
    field.run(0.5);
    List<byte[]> recording = Field.drain(tap);
    first.stop();
    var second = field.gateway();
    field.run(1);
    assertThat(second.names.name(nodes.get(3).key)).isEqualTo("n4");
    recording.forEach(frame -> tap.send(frame, frame.length));
    field.run(1);
    assertThat(first.fixes).isNotEmpty();
    assertThat(second.fixes).isEmpty();
  }

  @Test
  void twinsThatNoNeighbourHasInCommonAreFoundByTheGateway() {
    var gateway = field.gateway();
    for (int side : new int[] {-10, 10}) {
      field.node("relay" + side, side, 0);
      nodes.add(field.node("twin", 2 * side, 0));
    }
    field.run(3, 5, () -> nodes.forEach(Field.Member::fix));
    assertThat(gateway.warnings).first().asString().startsWith("two nodes use the id twin.");
  }

  @Test
  void aSourcesFixTravelsBesideTheNodesOwn() {
    var gateway = field.gateway();
    chain(2);
    field.run(1);
    nodes.get(1).fix();
    nodes.get(1).radio.onFix(new Fix().setLost(field.clock.nanos(), Fix.SOURCE));
    field.run(0.2);
    assertThat(gateway.fixes)
        .extracting(fix -> fix.node)
        .containsOnly(nodes.get(1).key, Fix.SOURCE);
  }

  private void chain(int length) {
    for (int i = 1; i <= length; i++) {
      nodes.add(field.node("n" + i, 10 * i, 0));
    }
  }

  private long relayed() {
    return nodes.stream().mapToLong(node -> node.radio.count(RadioCount.RELAYED)).sum();
  }
}
