package dev.fieldfix.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Health;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.model.Range;
import dev.fieldfix.sim.Air;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchedulingTest {
  /** About SF7 at 125 kHz. */
  private static final long NANOS_PER_BYTE = 1_850_000;

  private final Field field = new Field();

  @Test
  void anOverloadedLinkKeepsToOnePercentSendsTheNewestAndStarvesNothing() {
    slowLink();
    var node = field.node("node");
    var gateway = field.gateway();
    long start = field.clock.nanos();
    field.run(
        3600,
        2,
        () -> {
          node.fix();
          for (int anchor = 1; anchor <= 4; anchor++) {
            node.radio.onRange(new Range().set(field.clock.nanos(), node.key, anchor, 5));
          }
          node.radio.onHealth(new Health().clear(field.clock.nanos(), node.key));
        });
    assertThat(airSeconds(node)).isBetween(32.0, 36.0);
    assertThat(gateway.fixes.size()).isGreaterThan(4 * gateway.healths.size());
    assertThat(gateway.healths.size()).isGreaterThan(10);
    assertThat(gateway.ranges).extracting(range -> range.to).contains(1, 2, 3, 4);
    assertThat(gateway.names.name(node.key)).isEqualTo("node");
    assertThat(gateway.fixes)
        .allSatisfy(
            fix ->
                assertThat((fix.timeNanos - start) / 1e9 - (fix.x - 1) / 2).isBetween(0.0, 0.11));
    assertThat(gateway.fixes.get(gateway.fixes.size() - 1).x).isGreaterThan(7100);
  }

  @Test
  void aFloodOfChallengesNeitherBreaksTheBudgetNorStopsReports() {
    slowLink();
    var node = field.node("node");
    var gateway = field.gateway();
    Air.Station tap = field.air.join();
    field.run(30);
    Frame frame = new Frame(64, Field.key().derive("fieldfix frames"));
    field.run(
        3570,
        1,
        () -> {
          frame.begin(Frame.NO_ROUTE, 77, field.clock.nanos());
          frame.add(Kind.CHALLENGE, 0, 8, 0).putLong(field.clock.nanos());
          tap.send(frame.array, frame.seal());
          node.fix();
        });
    assertThat(airSeconds(node)).isLessThan(36);
    assertThat(gateway.fixes.size()).isGreaterThan(100);
  }

  @Test
  void aRestartOnASlowLinkIsAcceptedWithinSeconds() {
    slowLink();
    var first = field.node("node");
    var gateway = field.gateway();
    field.run(300, 1, first::fix);
    first.stop();
    field.run(1);
    long accepted = gateway.radio.count(RadioCount.ACCEPTED);
    var second = field.node("node");
    field.run(7, 1, second::fix);
    assertThat(gateway.radio.count(RadioCount.ACCEPTED)).isGreaterThan(accepted);
  }

  @Test
  void onASlowLinkEveryNodeOfThreeHopsGetsItsFixesAndItsNameThrough() {
    slowLink();
    field.air.reach(12).loss(0.1);
    var gateway = field.gateway();
    List<Field.Member> nodes = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      nodes.add(field.node("n" + i, 10 * (1 + i / 4), i % 4));
    }
    field.run(
        3600,
        0.5,
        () ->
            nodes.forEach(
                node -> {
                  node.fix();
                  node.range();
                }));
    for (var node : nodes) {
      assertThat(gateway.fixesOf(node).size()).isGreaterThan(20);
      assertThat(gateway.names.knows(node.key)).isTrue();
      assertThat(airSeconds(node)).isLessThan(36);
      assertThat(node.warnings).isEmpty();
    }
  }

  @Test
  void timeSpentWaitingForABusyLinkAddsToTheAge() {
    Air.Station station = field.air.join();
    boolean[] busy = {false};
    InvocationHandler gate =
        (proxy, method, args) ->
            busy[0] && method.getName().equals("send") ? false : method.invoke(station, args);
    var link =
        (RadioLink)
            Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {RadioLink.class}, gate);
    SiteRadio radio = SiteRadio.builder(link, Field.key(), new Names(1), 99).node(7);
    var listener = field.node("listener");
    Runnable poll = () -> radio.poll(field.clock.nanos());
    field.run(0.5, 100, poll);
    busy[0] = true;
    long measured = field.clock.nanos();
    radio.onRange(new Range().set(measured, 7, 8, 5));
    field.run(2, 100, poll);
    busy[0] = false;
    field.run(0.1, 100, poll);
    assertThat(listener.ranges).singleElement().matches(range -> range.timeNanos == measured);
  }

  @Test
  void threeRangesShareTheSmallestFrame() {
    var node = field.node("node");
    field.run(0.1, 1, node::range);
    long before = field.air.framesSent();
    for (int i = 0; i < 6; i++) {
      node.range();
    }
    field.run(0.1);
    assertThat(field.air.framesSent() - before).isEqualTo(2);
  }

  @Test
  void jitterSpreadsNodesThatStartTogetherAndRepeatsWithTheSeed() {
    assertThat(firstSendingSteps()).isEqualTo(firstSendingSteps()).hasSizeGreaterThan(5);
  }

  private static List<Integer> firstSendingSteps() {
    Field field = new Field();
    field.air.link(64, NANOS_PER_BYTE, 0.01).reach(0.5);
    for (int i = 0; i < 8; i++) {
      field.node("n" + i, i, 0);
    }
    List<Integer> steps = new ArrayList<>();
    for (int step = 0; step < 200; step++) {
      long before = field.air.framesSent();
      field.run(0.01);
      if (field.air.framesSent() > before) {
        steps.add(step);
      }
    }
    return steps;
  }

  private void slowLink() {
    field.air.link(64, NANOS_PER_BYTE, 0.01);
    field.stepNanos = 100 * Field.MILLI;
  }

  private static double airSeconds(Field.Member member) {
    return member.radio.count(RadioCount.BYTES_SENT) * NANOS_PER_BYTE / 1e9;
  }
}
