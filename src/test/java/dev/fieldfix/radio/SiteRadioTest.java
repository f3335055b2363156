package dev.fieldfix.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import org.junit.jupiter.api.Test;

class SiteRadioTest {
  private final Field field = new Field();

  @Test
  void aNeighbourHearsARangeAtTheTimeItWasMeasured() {
    var a = field.node("a");
    var b = field.node("b");
    field.run(0.2);
    long measured = field.clock.nanos();
    a.range();
    field.clock.advance(700 * Field.MILLI);
    field.run(0.1);
    assertThat(b.ranges).hasSize(1);
    assertThat(b.ranges.get(0).timeNanos).isBetween(measured, measured + field.stepNanos);
    assertThat(b.ranges.get(0).from).isEqualTo(a.key);
    assertThat(b.ranges.get(0).heard).isTrue();
  }

  @Test
  void aSilentSensorsLevelReachesNeighbourAndGatewayWithItsChannelsName() {
    var node = field.node("a");
    var neighbour = field.node("b");
    var gateway = field.gateway();
    field.run(0.5);
    Level level = new Level();
    level.timeNanos = field.clock.nanos();
    level.channel = node.names.intern("seismic");
    level.decibels = Double.NEGATIVE_INFINITY;
    node.radio.onLevel(level);
    field.run(0.1);
    assertThat(neighbour.levels).singleElement().matches(heard -> heard.decibels == -327);
    assertThat(gateway.levels).singleElement().matches(heard -> heard.node == node.key);
    assertThat(gateway.names.name(level.channel)).isEqualTo("seismic");
  }

  @Test
  void aGatewayThatStartsLateLearnsNamesAndAnchorsWithinASecond() {
    String longest = "é".repeat(32);
    var node = field.node(longest);
    node.site.put(Names.keyOf("A1"), 512_345.678, 9_876_543.211, 2.5);
    field.run(40, 10, node::range);
    var gateway = field.gateway();
    field.run(1, 10, node::range);
    node.radio.onConcern(node.key, Concern.ANCHOR_BLOCKED, Names.keyOf("A1"), Names.NONE, 1.5);
    field.run(0.1);
    assertThat(gateway.names.name(node.key)).isEqualTo(longest);
    assertThat(gateway.anchors.get(0))
        .containsExactly(Names.keyOf("A1"), 512_345.678, 9_876_543.211, 2.5);
    assertThat(gateway.warnings).singleElement().asString().contains("A1", "1.5 m");
  }
}
