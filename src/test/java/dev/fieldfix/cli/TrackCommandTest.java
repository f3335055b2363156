package dev.fieldfix.cli;

import static dev.fieldfix.testing.Run.fieldfix;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.cli.replay.TagLoops;
import dev.fieldfix.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrackCommandTest {
  private static final Path EXAMPLE = Path.of("docs", "example");
  private static final Path RANGES = EXAMPLE.resolve("ranges.csv");
  private static final String HEADER = "time,from,to,range\n";

  @TempDir Path folder;

  @Test
  void theShippedExampleIsTrackedAndScored() {
    Run run = track(RANGES, "--truth", EXAMPLE.resolve("truth.csv"), "--origin=50,11,400");
    assertThat(run.err()).contains("900 ranges").containsPattern("RMSE 0\\.(0|1[0-4])");
    assertThat(run.warnings()).isEmpty();
    assertThat(run.rows()).hasSize(900);
    assertThat(run.rows().get(899)).containsEntry("status", "ok");
    assertThat(run.rows().get(899).get("lat")).startsWith("50.0000");
  }

  @Test
  void simulateMakesTheShippedExampleAndKeepsWhatIsThere() {
    assertThat(
            fieldfix("simulate", "--out", folder, "--seconds=30", "--rate=5", "--seed=3").status())
        .isZero();
    assertThat(fieldfix("simulate", "--out", folder).err()).contains("--force");
    assertThat(folder.resolve("ranges.csv")).hasSameTextualContentAs(RANGES);
  }

  @Test
  void eachNamedTagGetsOneRowAtEachTimeWhichNeverDecreases() throws IOException {
    Run run =
        track(
            write(
                "r.csv",
                HEADER + "1,a,A0,5\n1,A1,b,nan\n1,a,A1,16\n2,a,A2,18\n1.5,b,A0,3\n3,A0,A1,20\n"));
    assertThat(run.rows().stream().map(row -> row.get("time") + row.get("node")))
        .containsExactly("1.000a", "1.000b", "2.000a", "2.000b");
  }

  @Test
  void standardInputGivesTheSameRows() throws IOException {
    Run piped =
        Run.withInput(
            Files.readAllBytes(RANGES),
            "track",
            "--anchors",
            EXAMPLE.resolve("anchors.csv"),
            "--ranges",
            "-");
    assertThat(piped.out()).hasLineCount(901).isEqualTo(track(RANGES).out());
  }

  @Test
  void aRefusalLateInTheLogLeavesTheOldOutputAndNoLitter() throws IOException {
    Path out = write("fixes.csv", "good");
    Path log =
        write(
            "r.csv",
            HEADER
                + IntStream.range(0, 2500)
                    .mapToObj(i -> i / 8.0 + ",a,A0,\n")
                    .collect(Collectors.joining())
                + "oops\n");
    assertThat(track(log, "--out", out).status()).isEqualTo(2);
    assertThat(out).hasContent("good");
    assertThat(folder.toFile().list()).containsOnly("fixes.csv", "r.csv");
  }

  @Test
  void outputFollowsALinkButNeverReplacesAnInput() throws IOException {
    Path log = write("r.csv", HEADER + "1,a,A0,5\n");
    Path link = Files.createSymbolicLink(folder.resolve("link"), log);
    assertThat(track(log, "--out", link).err()).contains("also an input");
    assertThat(track(RANGES, "--out", link).status()).isZero();
    assertThat(link).isSymbolicLink();
    assertThat(log).content().startsWith("time,node,x");
  }

  @Test
  void idsStayTextInTheReport() throws IOException {
    Path page = folder.resolve("r.html");
    Path log = write("<b>.csv", Files.readString(RANGES).replace("tag", "</script><img src=x>"));
    assertThat(track(log, "--report", page).status()).isZero();
    assertThat(page)
        .content()
        .contains("Residuals by anchor", "img src=x")
        .doesNotContain("<img src=x", "<b>.csv");
  }

  @Test
  void tooManyTagsAreRefusedBeforeAnyOutput() throws IOException {
    String rows =
        IntStream.rangeClosed(0, TagLoops.MAX_TAGS)
            .mapToObj(i -> i + ",n" + i + ",A0,5\n")
            .collect(Collectors.joining());
    Run run = track(write("r.csv", HEADER + rows));
    assertThat(run.err()).contains("limit of " + TagLoops.MAX_TAGS);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void motionInputMustFitTheModelAndTheLog() throws IOException {
    Path motion = write("m.csv", "time,node,vx,vy\n1,other,0,0\n");
    assertThat(track(RANGES, "--motion=inertial").err()).contains("--motion-input");
    assertThat(track(RANGES, "--motion=inertial", "--motion-input", motion).err())
        .contains("--motion=velocity-sensor");
    assertThat(track(RANGES, "--motion-input", motion).warnings())
        .anyMatch(line -> line.contains("no motion input"));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Run track(Path ranges, Object... options) {
    Stream<Object> always =
        Stream.of("track", "--anchors", EXAMPLE.resolve("anchors.csv"), "--ranges", ranges);
    return fieldfix(Stream.concat(always, Stream.of(options)).toArray());
  }
}
