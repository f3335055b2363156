package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Run;
import dev.fieldfix.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributedTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          survey | april-4          | 0.30  | 75 |
          survey | tiers-static     | 0.20  | 75 |
          survey | sim-network-100  | 0.066 | 92 |
          survey | sim-network-1024 | 0.060 | 92 |
          survey | sim-network-rss  | 0.43  | 92 |
          track  | sim-swarm        | 0.125 | 92 |
          track  | tiers-moving1    | 0.42  | 85 | --area=-1,-0.4,9,8
          """)
  void sharedCasesKeepTheirFigures(
      String command, String name, double rmse, double cover, String option) throws IOException {
    Path data = Shared.path("cases/" + name);
    List<String> truth = new ArrayList<>(Files.readAllLines(data.resolve("truth.csv")));
    // A track is scored from 2 s on, after its cold start.
    truth.removeIf(line -> command.equals("track") && line.matches("[01]\\.\\d+,.*"));
    List<Object> more = new ArrayList<>(List.of("--truth", write("truth.csv", truth)));
    if (option != null) {
      more.add(option);
    }
    Run run = run(command, data.resolve("anchors.csv"), data.resolve("ranges.csv"), more);
    assertThat(run.err()).containsPattern("\\d+ rounds, \\d+ frames, [1-9]\\d* bytes");
    assertThat(run.warnings()).isEmpty();
    assertThat(number("RMSE ([\\d.]+)", run.err())).isLessThan(rmse);
    assertThat(number("coverage ([\\d.]+)", run.err())).isGreaterThanOrEqualTo(cover);
  }

  @Test
  void noFixUsesALaterRange() throws IOException {
    Path data = Shared.path("cases/sim-swarm");
    List<String> lines = Files.readAllLines(data.resolve("ranges.csv"));
    Path anchors = data.resolve("anchors.csv");
    String longer =
        run("track", anchors, write("long.csv", lines.subList(0, 2500)), List.of()).out();
    String shorter =
        run("track", anchors, write("short.csv", lines.subList(0, 1500)), List.of()).out();
    assertThat(shorter).contains(",ok");
    assertThat(longer).startsWith(shorter.substring(0, shorter.length() * 95 / 100));
  }

  @Test
  void aNodeWithTwoLinksIsAmbiguousAndOneWithNoPathIsLost() throws IOException {
    Run run =
        run(
            "survey",
            triangle(),
            write(
                "ranges.csv",
                List.of(
                    "time,from,to,range",
                    "0,n,A,5",
                    "0,n,B,5",
                    "0,C,n,5",
                    "0,m,A,10",
                    "0,m,n,6.708",
                    "0,p,q,3")),
            List.of());
    assertThat(run.rows().stream().map(row -> row.get("node") + " " + row.get("status")))
        .containsExactlyInAnyOrder("n ok", "m ambiguous", "p lost", "q lost");
  }

  @Test
  void aYearWithoutRangesIsSkipped() throws IOException {
    List<String> lines = new ArrayList<>(List.of("time,from,to,range"));
    for (int i = 0; i < 60; i++) {
      lines.add((i < 30 ? 0 : 3e7) + i * 0.1 + ",n," + "ABC".charAt(i % 3) + ",5");
    }
    Run run = run("track", triangle(), write("ranges.csv", lines), List.of());
    assertThat(run.rows().get(59)).containsEntry("status", "ok");
    assertThat(number("(\\d+) rounds", run.err())).isLessThan(1000);
  }

  @Test
  void tooManyNodesAreRefused() throws IOException {
    String rows =
        IntStream.range(0, 2600)
            .mapToObj(i -> "0,A,n" + i + ",5")
            .collect(Collectors.joining("\n"));
    Path ranges = write("ranges.csv", List.of("time,from,to,range", rows));
    Run run = Run.fieldfix("survey", "--distributed", "--anchors", triangle(), "--ranges", ranges);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("at most 2500 nodes");
  }

  private Path triangle() throws IOException {
    return write("anchors.csv", List.of("id,x,y", "A,0,0", "B,8,0", "C,0,6"));
  }

  private Path write(String name, List<String> lines) throws IOException {
    return Files.write(folder.resolve(name), lines);
  }

  private static Run run(String command, Path anchors, Path ranges, List<Object> more) {
    List<Object> args =
        new ArrayList<>(
            List.of(command, "--distributed", "--anchors", anchors, "--ranges", ranges));
    args.addAll(more);
    Run run = Run.fieldfix(args.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static double number(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as(text).isTrue();
    return Double.parseDouble(matcher.group(1));
  }
}
