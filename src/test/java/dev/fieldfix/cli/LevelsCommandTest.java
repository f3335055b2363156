package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.testing.Run;
import dev.fieldfix.testing.Shared;
import dev.fieldfix.testing.Wav;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LevelsCommandTest {
  @TempDir Path folder;

  private static Run levels(double window, Object... more) {
    List<Object> words = new ArrayList<>(List.of("levels", "--channel", "c", "--window", window));
    words.addAll(List.of(more));
    return Run.fieldfix(words.toArray());
  }

  private static Object[] wavs(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(".wav")).sorted().toArray();
    }
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private Path write(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.512, 0.52, 1})
  void eachSeismicRecordGivesItsVarianceAndTheShotIsLocated(double window) throws IOException {
    Path shot = Shared.path("cases/sodalake-waves");
    Run run = levels(window, wavs(shot));
    assertThat(run.rows()).hasSize(11);
    assertThat(run.warnings()).singleElement().asString().contains("g60.wav never changes");
    for (Map<String, String> row : run.rows()) {
      byte[] bytes = Files.readAllBytes(shot.resolve(row.get("node") + ".wav"));
      FloatBuffer samples =
          ByteBuffer.wrap(bytes, 44, 8192).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
      double mean = IntStream.range(0, 2048).mapToDouble(samples::get).sum() / 2048;
      double variance =
          IntStream.range(0, 2048).mapToDouble(i -> Math.pow(samples.get(i) - mean, 2)).sum()
              / 2048;

      assertThat(number(row, "level")).isCloseTo(10 * Math.log10(variance), within(0.001));
    }
    Path table = Files.writeString(folder.resolve("levels.csv"), run.out());
    var fix =
        Run.fieldfix("source", "--anchors", shot.resolve("anchors.csv"), "--levels", table)
            .rows()
            .get(0);
    assertThat(Math.hypot(number(fix, "x") + 0.169, number(fix, "y") - 29.859)).isLessThan(6);
  }

  @Test
  void theFiveGunshotRecordsThatReachFullScaleAreMarked() throws IOException {
    Run run = levels(10, wavs(Shared.path("cases/shotspotter-waves")));
    assertThat(run.rows())
        .extracting(row -> row.get("bound"))
        .containsExactly("clipped", "clipped", "clipped", "clipped", "clipped", "");
  }

  @ParameterizedTest
  @CsvSource({
    "8,false,false",
    "16,false,false",
    "24,false,false",
    "24,false,true",
    "32,false,false",
    "32,true,false",
    "32,true,true",
    "64,true,false"
  })
  void everyEncodingGivesTheSameLevel(int bits, boolean floating, boolean extensible)
      throws IOException {
    Path file =
        write("N 1.WAV", Wav.of(bits, floating, extensible, 1000, Wav.tone(-30), Wav.tone(-9)));
    Run run = levels(1, "--input=1", file);
    assertThat(run.rows().get(0)).containsEntry("node", "N 1").containsEntry("bound", "");
    assertThat(number(run.rows().get(0), "level")).isCloseTo(-9, within(bits == 8 ? 0.1 : 0.002));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void rowsComeInOrderOfTimeAndALastWindowCountsIfHalfFull() throws IOException {
    Run run =
        levels(
            0.5,
            "--start=1700000000.1",
            write("a.wav", Wav.pcm16(1300, Wav.tone(-20))),
            write("b.wav", Wav.pcm16(1200, Wav.tone(-20))));
    assertThat(run.rows())
        .extracting(row -> row.get("time") + row.get("node"))
        .containsExactly(
            "1700000000.100a",
            "1700000000.100b",
            "1700000000.600a",
            "1700000000.600b",
            "1700000001.100a");
  }

  @Test
  void aCutFileIsUsedAsFarAsItGoes() throws IOException {
    Run run = levels(0.5, write("a.wav", Arrays.copyOf(Wav.pcm16(5000, Wav.tone(-20)), 2057)));
    assertThat(run.rows())
        .hasSize(2)
        .allSatisfy(row -> assertThat(row).containsEntry("level", "-20.000"));
    assertThat(run.warnings()).singleElement().asString().contains("cut short", "1.000 s");
  }

  @Test
  void aBandAppliesOnlyWhenAskedFor() throws IOException {
    Path file = write("a.wav", Wav.pcm16(2000, Wav.tone(-20)));
    assertThat(number(levels(1, "--band=:100", file).rows().get(1), "level"))
        .isCloseTo(-23.01, within(0.02));
  }

  @Test
  void quietWindowsAreMarkedAroundAnEventButASteadySoundIsNot() throws IOException {
    Path steady = write("a.wav", Wav.pcm16(20_000, Wav.tone(-20)));
    Path event =
        write(
            "b.wav", Wav.pcm16(20_000, i -> Wav.tone(i / 1000 == 15 ? -20 : -50).applyAsDouble(i)));
    assertThat(levels(1, steady).out()).doesNotContain(",floor,");
    assertThat(levels(1, "--floor=-21", steady).rows())
        .allMatch(row -> row.get("bound").equals("floor"));
    assertThat(levels(1, event).rows())
        .filteredOn(row -> row.get("bound").isEmpty())
        .extracting(row -> row.get("time"))
        .containsExactly("15.000");
  }

  @Test
  void whatCannotBeMeasuredIsRefusedBeforeAnythingIsWritten() throws IOException {
    Path good = write("a.wav", Wav.pcm16(1000, Wav.tone(-20)));
    Map.of(
            "not a WAV file", levels(1, good, write("b.wav", new byte[99])),
            "no such file", levels(1, folder.resolve("c.wav")),
            "no samples", levels(1, write("d.wav", Arrays.copyOf(Wav.pcm16(9, i -> 0), 56))),
            "already makes the node", levels(1, good, good),
            "no input 1", levels(1, "--input=1", good),
            "half of its rate", levels(1, "--band=10:500", good),
            "LOW below HIGH", levels(1, "--band=50:10", good),
            "fewer than 2", levels(0.001, good),
            "--window", levels(Double.NaN, good),
            "a.wav", levels(1, good, "--out", good))
        .forEach(
            (cause, run) -> {
              assertThat(run.status()).as(cause).isEqualTo(2);
              assertThat(run.err()).startsWith("error:").contains(cause).hasLineCount(1);
              assertThat(run.out()).isEmpty();
            });
  }
}
