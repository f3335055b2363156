package dev.fieldfix.driver.uwb.dw1000;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;
import dev.fieldfix.model.Names;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.testing.Allocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TrustTest {
  private final Field field = new Field();
  private final Field.Host a = field.add("a", 0, 0);
  private final Field.Host b = field.add("b", 6, 0);
  private final Transceiver intruder = field.bareRadio(2, 2);

  @Test
  void aNodeWithAnotherKeyGetsNoRangeAndIsToldWhy() {
    b.key = Field.key(2);
    b.restart();
    field.forgetRanges();
    field.run(6);
    assertThat(a.ranges).isEmpty();
    assertThat(b.ranges).isEmpty();
    assertThat(b.warnings).singleElement().asString().contains("another site key");
  }

  @Test
  void everyChangedBitIsCaught() {
    byte[] frame = record(0.3).stream().filter(bytes -> bytes[10] == 5).findFirst().orElseThrow();
    assertThat(new Frame(frame, Field.KEY).open(frame.length)).isNull();
    for (int bit = 0; bit < 8 * frame.length; bit++) {
      byte[] changed = frame.clone();
      changed[bit / 8] ^= (byte) (1 << bit % 8);
      assertThat(new Frame(changed, Field.KEY).open(frame.length))
          .isIn(Event.FORGED, Event.FOREIGN);
    }
  }

  @Test
  void aRecordingGivesNoRangeBeforeOrAfterARestart() {
    List<byte[]> recording = record(1);
    field.hosts.remove(b);
    field.run(0.1);
    field.forgetRanges();
    play(recording, 0.003);
    assertThat(a.count(Event.REPLAYED)).isGreaterThan(recording.size() * 8L / 10);
    a.restart();
    field.run(0.1);
    play(recording, 0.003);
    assertThat(a.count(Event.UNEXPECTED)).isPositive();
    assertThat(a.ranges).isEmpty();
    assertThat(a.warnings).isEmpty();
    assertThat(a.names.knows(Names.keyOf("b"))).isFalse();
  }

  @Test
  void aRestartedPeerIsTakenBackWhileItsOldFramesAreReplayedAndIsNoDuplicate() {
    List<byte[]> recording = record(1);
    for (int restart = 0; restart < 3; restart++) {
      b.restart();
      field.forgetRanges();
      play(recording, 0.006);
      // A frame every 6 ms also jams most exchanges, which take about 5 ms.
      assertThat(a.ranges).hasSizeGreaterThan(10);
      assertThat(a.worstError()).isLessThan(0.02);
    }
    assertThat(a.warnings).isEmpty();
    assertThat(b.warnings).isEmpty();
  }

  @Test
  void aFloodOfRecordedStrangersNeitherPushesOutPeersNorKeepsOutANewOne() {
    field.run(1);
    List<byte[]> flood = new ArrayList<>();
    var random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      var frame = new Frame(new byte[127], Field.KEY);
      frame.kind = Frame.Kind.POLL;
      frame.from = random.nextInt();
      frame.to = Names.keyOf(i % 2 == 0 ? "a" : "b");
      frame.nonce = random.nextLong();
      flood.add(Arrays.copyOf(frame.bytes, frame.seal()));
    }
    field.forgetRanges();
    var late = field.add("late", 0, 5);
    play(flood, 0.007);
    assertThat(a.rangesTo(b)).hasSizeGreaterThan(20);
    assertThat(a.rangesTo(late)).isNotEmpty();
    assertThat(a.driver.describe()).contains("peers b late;");
    assertThat(a.worstError()).isLessThan(0.02);
  }

  @Test
  void randomFramesAreCountedWithoutAllocating() {
    byte[] header = record(0.3).get(0);
    var random = new Random(2);
    byte[] junk = new byte[125];
    field.keepsRanges = false;
    field.air.tap((frame, length) -> {});
    Runnable noise =
        () -> {
          random.nextBytes(junk);
          System.arraycopy(header, 0, junk, 0, random.nextInt(header.length));
          intruder.send(junk, random.nextInt(junk.length + 1), 0);
          field.run(0.005);
        };
    long before = a.count(Event.RANGE);
    assertThat(Allocation.bytes(500, noise)).isZero();
    assertThat(a.count(Event.FORGED)).isGreaterThan(100);
    assertThat(a.count(Event.FOREIGN)).isGreaterThan(100);
    assertThat(a.count(Event.RANGE)).isGreaterThan(before + 20);
  }

  @Test
  void theVersionOneSampleOpensAndIsWhatWeSend() throws IOException {
    var key = new SiteKey(new byte[SiteKey.BYTES]).derive("fieldfix ranging");
    Path sample = Path.of("src/test/resources/formats/dw1000-frame-v1.hex");
    byte[] bytes = HexFormat.of().parseHex(Files.readString(sample).strip());
    var frame = new Frame(bytes.clone(), key);
    assertThat(frame.open(bytes.length)).isNull();
    assertThat(frame.kind).isEqualTo(Frame.Kind.RESULT);
    assertThat(List.of(frame.from, frame.to))
        .containsExactly(Names.keyOf("tag"), Names.keyOf("A1"));
    assertThat(List.of(frame.nonce, frame.echo)).containsExactly(0x1122334455667788L, 2L);
    assertThat(frame.stamp(2)).isEqualTo(0x0057380234L);
    assertThat(frame.seal()).isEqualTo(bytes.length);
    assertThat(frame.bytes).isEqualTo(bytes);
  }

  private List<byte[]> record(double seconds) {
    List<byte[]> frames = field.record();
    field.run(seconds);
    return List.copyOf(frames);
  }

  private void play(List<byte[]> frames, double gapSeconds) {
    for (byte[] frame : frames) {
      intruder.send(frame, frame.length, 0);
      field.run(gapSeconds);
    }
  }
}
