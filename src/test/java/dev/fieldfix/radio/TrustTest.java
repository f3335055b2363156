package dev.fieldfix.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.sim.Air;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TrustTest {
  private final Field field = new Field();
  private final Air.Station tap = field.air.join();
  private Field.Member a = field.node("a");
  private Field.Member b = field.node("b");

  @Test
  void aFrameWithAnyBitChangedIsCountedAndIgnored() {
    byte[] frame = record(1).get(3);
    for (int bit = 0; bit < 8 * frame.length; bit++) {
      byte[] damaged = frame.clone();
      damaged[bit / 8] ^= (byte) (1 << bit % 8);
      tap.send(damaged, damaged.length);
    }
    tap.send(frame, 5);
    field.run(0.5);
    assertThat(b.ranges).isEmpty();
    assertThat(b.radio.count(RadioCount.FORGED)).isEqualTo(8L * frame.length - 4);
    assertThat(b.radio.count(RadioCount.OTHER_VERSION)).isEqualTo(4);
    assertThat(b.radio.count(RadioCount.MALFORMED)).isEqualTo(1);
  }

  @Test
  void aRadioWithAnotherKeyIsNeverHeard() {
    SiteRadio stranger = SiteRadio.builder(tap, new SiteKey(new byte[32]), new Names(1), 9).node(7);
    field.run(
        6,
        100,
        () -> {
          stranger.onRange(new Range().set(field.clock.nanos(), 7, 8, 1));
          stranger.poll(field.clock.nanos());
        });
    assertThat(b.ranges).isEmpty();
    assertThat(b.radio.count(RadioCount.FORGED)).isGreaterThan(50);
    assertThat(b.warnings).singleElement().asString().contains("same site key");
  }

  @Test
  void replaysOfALiveSessionAreCountedAndIgnored() {
    List<byte[]> recording = record(10);
    replay(recording);
    assertThat(b.ranges).isEmpty();
    assertThat(b.radio.count(RadioCount.REPLAYED)).isGreaterThan(100);
  }

  @Test
  void reorderedFramesAreEachTakenOnce() {
    field.run(1);
    field.air.delay(0, 300 * Field.MILLI);
    field.run(4, 50, a::range);
    field.run(1);
    assertThat(b.ranges).extracting(range -> range.metres).hasSize(200).doesNotHaveDuplicates();
  }

  @Test
  void aRestartedReceiverIgnoresARecordingOfEverythingIncludingTheHandshake() {
    List<byte[]> recording = record(3);
    a.stop();
    b.stop();
    b = field.node("b");
    replay(recording);
    assertThat(b.ranges).isEmpty();
    assertThat(b.radio.count(RadioCount.UNPROVEN)).isEqualTo(recording.size());
    assertThat(b.radio.peers()).isZero();
    assertThat(b.warnings).isEmpty();
  }

  @Test
  void aLinkThatWorksOneWayIsReported() {
    List<byte[]> recording = record(30);
    a.stop();
    b.stop();
    b = field.node("b");
    replay(recording);
    assertThat(b.warnings).singleElement().asString().contains("nobody answers");
  }

  @Test
  void aRestartedSenderIsBackAtOnceAndItsOldSessionNever() {
    List<byte[]> recording = record(1);
    b.station.partition(1);
    recording.addAll(record(1));
    b.station.partition(0);
    a.stop();
    a = field.node("a");
    field.run(0.3, 10, a::range);
    assertThat(b.ranges).isNotEmpty();
    b.ranges.clear();
    replay(recording);
    assertThat(b.ranges).isEmpty();
    field.run(1, 10, a::range);
    assertThat(b.ranges).hasSize(10);
    assertThat(b.warnings).isEmpty();
  }

  @Test
  void framesMissedDuringALongAbsenceAreNotTakenLater() {
    field.run(1);
    b.station.partition(1);
    List<byte[]> recording = record(20);
    a.stop();
    b.station.partition(0);
    replay(recording);
    assertThat(b.ranges).isEmpty();
  }

  @Test
  void restartsThroughThirtyPercentLossTakeAFewSecondsAtMostAndAreNotTakenForTwins() {
    field.air.loss(0.3).delay(0, 50 * Field.MILLI);
    List<Double> seconds = new ArrayList<>();
    for (int restart = 0; restart < 100; restart++) {
      a.stop();
      field.run(0.1);
      b.ranges.clear();
      a = field.node("a");
      long start = field.clock.nanos();
      while (b.ranges.isEmpty() && field.clock.nanos() - start < 20 * Field.SECOND) {
        field.run(0.1, 10, a::range);
      }
      seconds.add((field.clock.nanos() - start) / 1e9);
    }
    seconds.sort(null);
    assertThat(seconds.get(50)).isLessThan(0.6);
    assertThat(seconds.get(99)).isLessThan(5);
    assertThat(b.warnings).isEmpty();
  }

  @Test
  void aFloodOfRecordedSessionsNeitherEvictsANeighbourNorKeepsANewOneOut() {
    List<byte[]> flood = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      var ghost = field.node("ghost" + i);
      field.run(0.03, 100, ghost::range);
      ghost.stop();
      flood.addAll(Field.drain(tap));
    }
    b.stop();
    field.capacity = 2;
    b = field.node("b");
    field.run(1);
    Random random = new Random(3);
    Runnable pour =
        () -> {
          for (int i = 0; i < 40; i++) {
            byte[] frame = flood.get(random.nextInt(flood.size()));
            tap.send(frame, frame.length);
          }
          a.range();
        };
    field.run(1, 100, pour);
    field.capacity = 64;
    var late = field.node("late");
    field.run(3, 100, pour);
    late.range();
    field.run(0.2);
    assertThat(b.ranges).filteredOn(range -> range.from == a.key).hasSize(400);
    assertThat(b.ranges).filteredOn(range -> range.from != a.key).hasSize(1);
  }

  @Test
  void aPollTakesABoundedPartOfAFlood() {
    for (int i = 0; i < 5000; i++) {
      tap.send(new byte[64], 64);
    }
    b.radio.poll(field.clock.nanos(), b);
    assertThat(b.radio.count(RadioCount.OTHER_VERSION)).isEqualTo(64);
  }

  @Test
  void aFullTableKeepsItsLivePeersAndReusesTheSilentOnesPlace() {
    b.stop();
    field.capacity = 1;
    b = field.node("b");
    field.run(1);
    var c = field.node("c");
    field.run(20, 10, c::range);
    assertThat(b.ranges).isEmpty();
    assertThat(b.radio.count(RadioCount.CROWDED_OUT)).isPositive();
    assertThat(b.warnings).singleElement().asString().contains("max_peers");
    a.stop();
    field.run(17, 10, c::range);
    assertThat(b.ranges).isNotEmpty();
  }

  @Test
  void twoNodesWithOneIdAreReportedByThemselvesAndByOthers() {
    var twin = field.node("a");
    var gateway = field.gateway();
    field.run(6);
    for (var member : List.of(a, twin, b, gateway)) {
      assertThat(member.warnings).last().asString().startsWith("two nodes use the id a.");
    }
  }

  @Test
  void serialsWrapWithoutReopeningOldFrames() {
    Peer peer = new Peer();
    long last = (1L << 55) - 1;
    for (long start : new long[] {last - 1, -2}) {
      peer.prove(start, 0);
      for (long serial : new long[] {start + 3, start + 1, start + 2}) {
        long onAir = serial << 8 >> 8;
        assertThat(peer.isSameSession(onAir)).isTrue();
        assertThat(peer.take(onAir)).isTrue();
        assertThat(peer.take(onAir)).isFalse();
      }
      assertThat(peer.take(start - 1)).isFalse();
    }
  }

  @Test
  void unknownMessagesAreSkippedAndNoAuthenticNonsenseThrows() {
    var gateway = field.gateway();
    List<byte[]> frames = record(1);
    a.stop();
    byte[] newest =
        frames.stream().filter(f -> ByteBuffer.wrap(f).getInt(1) == a.key).findFirst().get();
    long serial = Wire.getSigned(ByteBuffer.wrap(newest).position(5), 7) + 1000;
    Frame frame = new Frame(64, Field.key().derive("fieldfix frames"));
    frame.begin(1, a.key, serial++);
    frame.bytes.put(new byte[] {31, 2, 0, 0, 7, 7});
    ReportCodec.putRange(new Range().set(0, a.key, 5, 3), a.key, frame.add(Kind.RANGE, 0, 8, 0));
    tap.send(frame.array, frame.seal());
    field.run(0.02);
    assertThat(b.radio.count(RadioCount.UNKNOWN_MESSAGES)).isEqualTo(1);
    assertThat(b.ranges).singleElement().extracting(range -> range.metres).isEqualTo(3.0);

    Random random = new Random(4);
    for (int i = 0; i < 3000; i++) {
      byte[] nonsense = new byte[random.nextInt(41)];
      random.nextBytes(nonsense);
      frame.begin(random.nextInt(16), a.key, serial++);
      frame.add(Kind.of(random.nextInt(11)), i % 4 / 3, nonsense.length, 0).put(nonsense);
      tap.send(frame.array, frame.seal());
    }
    field.run(1);
    assertThat(gateway.radio.count(RadioCount.MALFORMED)).isGreaterThan(300);
  }

  private List<byte[]> record(double seconds) {
    field.run(seconds, 10, a::range);
    field.run(0.1);
    b.ranges.clear();
    return Field.drain(tap);
  }

  private void replay(List<byte[]> recording) {
    for (byte[] frame : recording) {
      tap.send(frame, frame.length);
      field.run(0.02);
    }
  }
}
