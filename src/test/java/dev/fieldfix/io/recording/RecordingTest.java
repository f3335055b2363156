package dev.fieldfix.io.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.testing.Allocation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
  private static final long CAP = 1_000_000;
  @TempDir Path folder;
  private final Names names = new Names(16);
  private final int tag = names.intern("tag");
  private final int anchor = names.intern("A1");
  private final Site site = new Site(4, false);
  private final Range range = new Range();
  private final Level level = new Level();
  private final Belief belief = new Belief();
  private final Fix fix = new Fix();
  private final List<String> warnings = new ArrayList<>();
  private long steps;
  private boolean full;

  /** The real folder, on a disk that can be made full. The test does its thread's work. */
  private Recording start() throws IOException {
    Folder real = Folder.open(folder, CAP);
    Storage disk =
        new Storage() {
          @Override
          public long fileBytes() {
            return real.fileBytes();
          }

          @Override
          public void nextFile() throws IOException {
            real.nextFile();
          }

          @Override
          public void append(byte[] bytes, int length) throws IOException {
            if (full) {
              throw new IOException("No space left on device");
            }
            real.append(bytes, length);
          }

          @Override
          public void sync() {}

          @Override
          public String name() {
            return real.name();
          }

          @Override
          public void close() throws IOException {
            real.close();
          }
        };
    var header = Header.of(steps, 0, Map.of("id", "tag"), site, names);
    return new Recording(disk, header, site, names, warnings::add);
  }

  /** Ten steps a second. */
  private void record(Recording recording, int seconds, boolean diskKeepsUp) {
    for (int i = 0; i < 10 * seconds; i++) {
      long now = ++steps * 100_000_000;
      recording.recorder().onRange(range.set(now, tag, anchor, steps));
      recording.recorder().onLevel(level);
      recording.recorder().onBelief(belief);
      recording.recorder().onStep(now);
      recording.onFix(fix);
      if (diskKeepsUp) {
        recording.drain();
      }
    }
  }

  private final class Heard implements Playback {
    final Names learnt = new Names(16);
    final List<Long> ranges = new ArrayList<>();
    int gaps;
    double knownX;

    Heard(List<Path> files) throws IOException {
      RecordedRun.open(files, warnings::add).play(learnt, this, warnings::add);
    }

    @Override
    public void onStep(long nowNanos) {}

    @Override
    public void onRange(Range heard) {
      ranges.add((long) heard.metres);
    }

    @Override
    public void onKnownAnchor(int key, double x, double y, double z) {
      knownX = x;
    }

    @Override
    public void onGap() {
      gaps++;
    }
  }

  private Heard play(int run) throws IOException {
    return new Heard(RecordedRun.runsIn(folder).get(run));
  }

  private long used() throws IOException {
    return Folder.list(folder).stream().mapToLong(file -> file.toFile().length()).sum();
  }

  @Test
  void theCapDropsEarlierRunsAndThenTheStartButNoNameAnchorOrOtherFile() throws IOException {
    Path notes = Files.writeString(folder.resolve("kept.ffrec"), "mine");
    try (Recording first = start()) {
      record(first, 200, true);
    }
    try (Recording second = start()) {
      site.put(anchor, 5, 6, 0);
      record(second, 20, true);
      assertThat(play(1).ranges).hasSize(2000).isSorted();
      for (int i = 0; i < 100; i++) {
        record(second, 10, true);
        assertThat(used()).isLessThanOrEqualTo(CAP);
      }
    }
    assertThat(folder.resolve("run-000001-0.ffrec")).doesNotExist();
    assertThat(used()).isGreaterThan(CAP * 3 / 4);
    Heard heard = play(2);
    assertThat(heard.ranges)
        .isSorted()
        .endsWith(steps)
        .hasSize((int) (steps - heard.ranges.get(0) + 1));
    assertThat(heard.learnt.name(anchor)).isEqualTo("A1");
    assertThat(heard.knownX).isEqualTo(5);
    assertThat(warnings).singleElement().asString().contains("start is missing");
    assertThat(notes).hasContent("mine");
  }

  @Test
  void neitherSideAllocatesEvenWhileFilesAreReused() throws IOException {
    try (Recording recording = start()) {
      site.put(anchor, 5, 6, 0);
      assertThat(Allocation.bytes(1, () -> record(recording, 600, true))).isZero();
    }
  }

  @Test
  void aFullDiskIsReportedOnceAndRecordingResumesAfterAGap() throws IOException {
    try (Recording recording = start()) {
      record(recording, 5, true);
      full = true;
      record(recording, 100, true);
      full = false;
      record(recording, 20, true);
      assertThat(recording.describe()).doesNotContain(" 0 to a full");
    }
    assertThat(warnings).singleElement().asString().contains("No space left", "the node goes on");
    Heard heard = play(1);
    assertThat(heard.ranges).startsWith(1L).endsWith(steps).hasSizeBetween(100, 270);
    assertThat(heard.gaps).isOne();
    assertThat(warnings).last().asString().contains("blocks are missing");
  }

  @Test
  void aDiskThatStallsCostsNothingForAMinuteAndThenAGap() throws IOException {
    try (Recording recording = start()) {
      record(recording, 60, false);
      record(recording, 1, true);
      assertThat(warnings).isEmpty();
      record(recording, 100, false);
      record(recording, 5, true);
    }
    assertThat(warnings).singleElement().asString().contains("fell behind");
    Heard heard = play(1);
    assertThat(heard.ranges).startsWith(1L).contains(1200L).endsWith(steps);
    assertThat(heard.gaps).isOne();
  }

  @Test
  void aFileThatIsDeletedUnderTheNodeIsMadeAgain() throws IOException {
    try (Recording recording = start()) {
      record(recording, 100, true);
      for (Path file : Folder.list(folder)) {
        Files.delete(file);
      }
      record(recording, 600, true);
    }
    assertThat(Folder.list(folder)).hasSize(8);
    assertThat(play(1).gaps).isOne();
  }

  @Test
  void twoNodesCannotShareAFolder() throws IOException {
    try (Recording first = start()) {
      assertThatThrownBy(this::start).hasMessageContaining("another node records here");
    }
  }

  @Test
  void aFileCutAnywhereLosesOnlyTheBlockThatWasCut() throws IOException {
    try (Recording recording = start()) {
      record(recording, 5, true);
    }
    Path file = Folder.list(folder).get(0);
    byte[] whole = Files.readAllBytes(file);
    for (int length = 100; length < whole.length; length += 97) {
      Files.write(file, Arrays.copyOf(whole, length));
      Heard heard = new Heard(List.of(file));
      assertThat(heard.gaps).isZero();
      assertThat(heard.ranges.size()).isGreaterThanOrEqualTo(50 * length / whole.length - 11);
    }
    assertThat(warnings).isNotEmpty().allMatch(warning -> warning.contains("torn"));
  }

  @Test
  void randomBytesAreRefusedOrSkippedEvenBehindAValidChecksum() throws IOException {
    try (Recording recording = start()) {
      record(recording, 3, true);
    }
    Path file = Folder.list(folder).get(0);
    byte[] whole = Files.readAllBytes(file);
    var random = new Random(1);
    int played = 0;
    for (int i = 0; i < 1500; i++) {
      ByteBuffer bytes = Format.buffer(whole.length).put(whole);
      int reach = i % 3 == 0 ? 100 : whole.length;
      for (int left = 1 << random.nextInt(12); left > 0; left--) {
        bytes.put(random.nextInt(reach), (byte) random.nextInt());
      }
      if (i % 2 == 0) {
        reseal(bytes, Format.buffer(whole.length).put(whole));
      }
      Files.write(file, bytes.array());
      try {
        Heard heard = new Heard(List.of(file));
        assertThat(i % 2 == 0 || heard.ranges.stream().allMatch(n -> n >= 1 && n <= 30)).isTrue();
        played++;
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith(file.toString());
      }
    }
    assertThat(played).isBetween(300, 1200);
  }

  private static void reseal(ByteBuffer damaged, ByteBuffer intact) {
    int at = Format.PREAMBLE_BYTES;
    damaged.put(0, intact, 0, at);
    while (at < intact.limit()) {
      int length = Format.PAYLOAD + intact.getInt(at + Format.LENGTH);
      damaged.put(at, intact, at, Format.NUMBER);
      damaged.putInt(at + Format.CHECKSUM, Format.checksum(damaged, at, length, new CRC32C()));
      at += length;
    }
  }
}
