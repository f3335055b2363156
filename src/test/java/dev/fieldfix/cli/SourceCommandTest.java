package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Run;
import dev.fieldfix.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceCommandTest {
  private static final Path EXAMPLE = Path.of("docs", "example");

  @TempDir Path folder;

  private static Run source(Path anchors, String levels, String options) {
    Stream<String> fixed = Stream.of("source", "--anchors", anchors.toString(), "--levels", "-");
    return Run.withInput(
        levels.getBytes(StandardCharsets.UTF_8),
        Stream.concat(fixed, Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
            .toArray());
  }

  private static String exampleLevels() throws IOException {
    return Files.readString(EXAMPLE.resolve("levels.csv"));
  }

  /** Runs the example without its faulty sensor. */
  private static Run example(String options) throws IOException {
    return source(
        EXAMPLE.resolve("sensors.csv"),
        exampleLevels().replaceAll(".*,S3,.*\n", ""),
        "--truth=" + EXAMPLE.resolve("source-truth.csv") + " " + options);
  }

  private static Run shared(String name, String levels, String options) throws IOException {
    Path at = Shared.path("cases/" + name);
    return source(
        at.resolve("anchors.csv"),
        levels == null ? Files.readString(at.resolve("energy.csv")) : levels,
        "--truth=" + at.resolve("truth.csv") + " " + options);
  }

  private static double figure(Run run, String name) {
    Matcher found = Pattern.compile(name + " ([\\d.]+)").matcher(run.err());
    assertThat(found.find()).as(run.err()).isTrue();
    return Double.parseDouble(found.group(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sodalake-a|4.2|''",
        "ble-set1|4.2|--area=0,0,20.66,17.64",
        "ble-rectangle|2.5|--track --area=0,0,20.66,17.64",
        "ble-zigzag|2.2|--track --area=0,0,20.66,17.64",
        "sim-vehicle|5.2|--track",
        "shotspotter-fp1|500|''",
        "shotspotter-fp5|520|''",
        "shotspotter-fp7|120|''"
      })
  void recordingsAreLocatedWithAnHonestEllipse(String name, double metres, String options)
      throws IOException {
    Run run = shared(name, null, options);
    assertThat(figure(run, "RMSE")).isLessThan(metres);
    assertThat(figure(run, "coverage")).isGreaterThan(85);
  }

  @Test
  void anyOneGeophoneMayRead40DecibelsLow() throws IOException {
    List<String> lines = Files.readAllLines(Shared.path("cases/sodalake-a/energy.csv"));
    double healthy = figure(shared("sodalake-a", null, ""), "RMSE");
    for (String id : lines.stream().skip(1).map(line -> line.split(",")[1]).distinct().toList()) {
      String spoilt =
          lines.stream()
              .map(line -> line.split(","))
              .map(
                  cells ->
                      String.join(
                          ",",
                          cells[0],
                          cells[1],
                          cells[2],
                          cells[1].equals(id)
                              ? String.valueOf(Double.parseDouble(cells[3]) - 40)
                              : cells[3]))
              .collect(Collectors.joining("\n", "", "\n"));
      Run run = shared("sodalake-a", spoilt, "");
      assertThat(figure(run, "RMSE")).as(id).isLessThan(1.3 * healthy);
      assertThat(run.warnings())
          .hasSize(2)
          .first()
          .asString()
          .contains("sensor " + id + " reads -");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--method=nls,7",
    "--method=gml --search=grid,7",
    "--method=ml --search=steepest-descent,7",
    "--method=nls --power=-5 --exponent=acoustic=2.3 --sigma=1.3,4",
    "--track --filter=lms,7",
    "--track --filter=rls,6",
    "--track --filter=ekf,5",
    "--track --filter=ekf --accumulate,5",
    "--track --filter=pf --method=gml --particles=300,6"
  })
  void eachOfThePapersEstimatorsRuns(String options, double metres) throws IOException {
    assertThat(figure(example(options), "RMSE")).isLessThan(metres);
  }

  @Test
  void aKnownSigmaAddsTheFitTest() throws IOException {
    assertThat(example("--method=nls --sigma=1.3").err())
        .containsPattern("(2[6-9]|30) of 30 events pass");
    assertThat(example("--method=nls --sigma=0.05").err()).contains("\n0 of 30 events pass");
  }

  @Test
  void measuredVelocityTightensATrack() throws IOException {
    StringBuilder rows = new StringBuilder("time,node,vx,vy\n");
    for (int k = 0; k < 30; k++) {
      rows.append(k + ",source,2.2," + 3 * Math.cos((k + 0.5) / 6) + "\n");
    }
    Path motion = Files.writeString(folder.resolve("motion.csv"), rows);
    assertThat(
            figure(
                example("--track --filter=ekf --process-noise=0.01 --motion-input=" + motion),
                "RMSE"))
        .isLessThan(figure(example("--track --filter=ekf"), "RMSE"));
  }

  @Test
  void aTrackNamesTheFaultySensorAndDrawsItsReport() throws IOException {
    Path page = folder.resolve("source.html");
    Run run = source(EXAMPLE.resolve("sensors.csv"), exampleLevels(), "--track --report=" + page);
    assertThat(run.warnings()).singleElement().asString().contains("sensor S3 reads");
    assertThat(run.rows()).hasSize(30).allMatch(row -> row.get("status").equals("ok"));
    assertThat(run.rows().get(29))
        .containsEntry("node", "source")
        .containsEntry("detected", "true");
    assertThat(page)
        .content()
        .contains(
            "Cost of the levels",
            "Level against range on acoustic",
            "Cramér-Rao bound",
            "Learnt gains");
  }

  @Test
  void earlyRowsOfATrackDoNotDependOnLaterLevels() throws IOException {
    String half =
        exampleLevels().lines().limit(1 + 9 * 15).collect(Collectors.joining("\n", "", "\n"));
    Path sensors = EXAMPLE.resolve("sensors.csv");
    assertThat(source(sensors, exampleLevels(), "--track").out())
        .startsWith(source(sensors, half, "--track").out());
  }

  @Test
  void reversedTheFixesAreTheReceivers() throws IOException {
    assertThat(source(EXAMPLE.resolve("sensors.csv"), exampleLevels(), "--receiver=phone").rows())
        .hasSize(30)
        .allMatch(row -> row.get("node").equals("phone"));
  }

  @Test
  void levelsAtAGivenFloorShowNoSource() throws IOException {
    assertThat(example("--floor=0").rows())
        .hasSize(30)
        .allMatch(row -> row.get("detected").equals("false"));
  }

  @ParameterizedTest
  @CsvSource({"''", "--track", "--method=nls", "--track --filter=ekf"})
  void tooFewSensorsAreSaidAndAStrangerIsNamed(String options) {
    Run run =
        source(
            EXAMPLE.resolve("sensors.csv"),
            "time,node,channel,level\n0,S1,a,-30\n0,S2,a,-35\n0,S3,a,-40\n0,X,a,-20\n0,S4,a,\n",
            options);
    assertThat(run.err()).contains("only 3 sensors", "levels from X are not used");
    assertThat(run.rows())
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("status", "lost").containsEntry("x", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "--filter=ekf,--track",
    "--sigma=2,--method",
    "--exponent=4:1,exponent",
    "--exponent=NaN,--exponent",
    "--false-alarm=0,false-alarm",
    "--method=nls --search=random,--search",
    "--track --filter=pf --particles=0,--particles",
    "--track --filter=lms --motion=constant-velocity,no velocity"
  })
  void optionsThatMakeNoSenseAreRefused(String options, String word) throws IOException {
    Run run = example(options);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("error:").contains(word);
  }

  @Test
  void sensorsAtOnePlaceAreRefused() throws IOException {
    Path sensors =
        Files.writeString(
            folder.resolve("sensors.csv"), "id,x,y\nS1,0,0\nS2,0,0\nS3,0,0\nS4,0,0\n");
    assertThat(source(sensors, exampleLevels(), "").status()).isEqualTo(2);
  }
}
