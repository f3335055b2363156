package dev.fieldfix.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Status;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SitePictureTest {
  private final ManualClock clock = new ManualClock(0);
  private final Names names = new Names(16);
  private final Journal journal = new Journal(10_000);
  private final List<String> log = new ArrayList<>();
  private final SitePicture picture =
      new SitePicture(names, new Layout(List.of()), journal, clock, log::add, 0);
  private final int tag = names.intern("tag");

  private void at(double seconds) {
    clock.advanceTo(Math.round(seconds * 1e9));
    picture.age();
  }

  private void hear(double seconds, double x) {
    at(seconds);
    picture.onFix(Fixes.ok(clock.nanos(), "tag", x, 0));
  }

  private NodeState.View only() {
    assertThat(picture.latest()).hasSize(1);
    return picture.latest().get(0);
  }

  private List<FixRow> journalled() {
    return journal.read(0, 10_000).rows();
  }

  @Test
  void aSilentNodeAgesToLostOnceAndKeepsWhereItWasLastSeen() {
    hear(1, 3);
    at(5);
    assertThat(only().fix().status()).isEqualTo(Status.OK);
    at(7);
    at(9);
    assertThat(only().fix().x()).isNaN();
    assertThat(only().ageSeconds()).isEqualTo(8);
    assertThat(only().lastPlaced().x()).isEqualTo(3);
    assertThat(journalled()).extracting(FixRow::status).containsExactly(Status.OK, Status.LOST);
  }

  @Test
  void aNodeOnASlowLinkIsNotLostBetweenItsReports() {
    hear(0, 1);
    hear(20, 1);
    at(70);
    assertThat(only().fix().status()).isEqualTo(Status.OK);
    at(110);
    assertThat(only().fix().status()).isEqualTo(Status.LOST);
  }

  @Test
  void anOvertakenFixIsStoredAndDoesNotMoveTheNodeBack() {
    hear(2, 2);
    picture.onFix(Fixes.ok(1_000_000_000, "tag", 1, 0));
    assertThat(only().fix().x()).isEqualTo(2);
    assertThat(journalled()).hasSize(2);
  }

  @Test
  void aNodeStaysWithOneGatewayUntilThatFallsSilent() {
    for (int tenth = 0; tenth < 50; tenth++) {
      at(tenth / 10.0);
      if (tenth < 20) {
        hear(tenth / 10.0, 1);
      }
      FixRow remote = Fixes.via("east", Fixes.row(tenth / 10.0 + 0.01, "tag", 2));
      picture.onRemoteFix(remote);
      picture.onRemoteFix(remote);
    }
    assertThat(only().fix().via()).isEqualTo("east");
    assertThat(journalled()).extracting(FixRow::x).isSorted();
    assertThat(journalled()).extracting(FixRow::timeMicros).doesNotHaveDuplicates();
    picture.onRemoteFix(FixRow.lost(9_000_000, "tag", "west"));
    assertThat(only().fix().status()).isEqualTo(Status.OK);
  }

  @Test
  void aBacklogOfOldFixesIsStoredWithNoFalseLossInIt() {
    for (int second = 0; second < 20; second++) {
      at(1000 + second / 10.0);
      picture.onRemoteFix(Fixes.via("east", Fixes.row(second, "tag", second)));
    }
    assertThat(journalled()).hasSize(20).noneMatch(FixRow::isLost);
    at(1003);
    assertThat(only().fix().status()).isEqualTo(Status.LOST);
  }

  @Test
  void aNodeIsOneEntryBeforeAndAfterItsNameIsKnown() {
    picture.onFix(Fixes.ok(0, "late", 1, 1));
    at(2);
    assertThat(only().fix().node()).startsWith("#");
    assertThat(journalled()).hasSize(1);
    picture.onRemoteFix(Fixes.via("east", Fixes.row(0.1, "late", 1)));
    assertThat(only().fix().node()).isEqualTo("late");
  }

  @Test
  void fixesThatOutrunTheirNodesNameAreKeptUnderIt() {
    picture.onFix(Fixes.ok(0, "late", 1, 1));
    at(0.5);
    assertThat(picture.latest()).isEmpty();
    names.intern("late");
    at(0.75);
    assertThat(only().fix().node()).isEqualTo("late");
    assertThat(journalled()).extracting(FixRow::node).containsExactly("late");
  }

  @Test
  void aGatewayWithTheWrongDateIsPlacedByTheAgeOfItsFixes() {
    at(1000);
    Merger merger = new Merger(new Topics("fieldfix", "west"), picture, log::add);
    String fix =
        "{'version':1,'time':5,'node':'tag','x':1,'y':2,'status':'ok','gateway':'east','age':0.25}";
    merger.onMessage("fieldfix/east/fix/tag", bytes(fix));
    assertThat(only().ageSeconds()).isEqualTo(0.25);
    for (String bad :
        List.of("", "[", "{}", fix.replace("'x':1,", ""), fix.replace(":1,", ":2,"))) {
      merger.onMessage("fieldfix/east/fix/tag", bytes(bad));
    }
    assertThat(merger.refused()).isEqualTo(5);
    assertThat(log).singleElement().asString().contains("fieldfix/east/fix/tag");
  }

  private static byte[] bytes(String json) {
    return json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void warningsAndLinksLastWhileTheyAreRepeated() {
    int anchor = names.intern("A2");
    picture.onRange(new Range().set(0, tag, anchor, 4));
    picture.onRange(new Range().set(0, anchor, tag, 4));
    assertThat(picture.layout().links()).hasSize(1);
    for (int second = 0; second <= 60; second += 10) {
      at(second);
      picture.onConcern(tag, Concern.ANCHOR_BLOCKED, anchor, Names.NONE, second);
    }
    assertThat(only().warnings()).singleElement().asString().contains("A2");
    assertThat(log).hasSize(1);
    at(100);
    assertThat(only().warnings()).isEmpty();
    assertThat(picture.layout().links()).isEmpty();
  }

  @Test
  void aSourceIsShownOnlyWhileItIsDetected() {
    boolean[] detected = {false};
    SourceWatch watch =
        new SourceWatch(
            (time, into) -> into.setTo(Fixes.ok(time, Fix.SOURCE_ID, 4, 5)).detected = detected[0],
            picture,
            clock);
    watch.offer(new Level());
    List<Integer> shown = new ArrayList<>();
    for (int second = 1; second <= 4; second++) {
      at(second);
      detected[0] = second == 2;
      watch.step();
      shown.add(picture.latest().size());
    }
    assertThat(shown).containsExactly(0, 1, 0, 0);
    assertThat(journalled()).extracting(FixRow::isLost).containsExactly(false, true);
  }

  @Test
  void aFullPictureSaysSoAndMakesRoomWhenNodesHaveLeft() {
    for (int i = 0; i < SitePicture.MAX_NODES + 2; i++) {
      picture.onFix(Fixes.ok(0, "n" + i, 0, 0));
    }
    assertThat(picture.refused()).isEqualTo(2);
    assertThat(log).singleElement().asString().contains("4096");
    at(10);
    hear(700, 1);
    assertThat(only().fix().node()).isEqualTo("tag");
  }

  @Test
  void theClockFollowsAStepForwardAndNeverOneBack() {
    long[] system = {1_000};
    WallClock wall = new WallClock(clock, () -> system[0]);
    system[0] = 86_400_000_000_000L;
    assertThat(wall.nanos()).isEqualTo(86_400_000_000_000L);
    system[0] = 0;
    clock.advance(5);
    assertThat(wall.nanos()).isEqualTo(86_400_000_000_005L);
  }
}
