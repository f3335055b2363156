package dev.fieldfix.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.io.KeyFile;
import dev.fieldfix.model.Log;
import dev.fieldfix.testing.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a newcomer gets wrong, or saves another way, across the file commands. */
class UserSlipsTest {
  private static final String ANCHORS = "--anchors=docs/example/anchors.csv";
  private static final String RANGES = "--ranges=docs/example/ranges.csv";
  private static final String CAPTURE =
      "DIST,2,AN0,1A2B,0.00,0.00,2.00,3.25,AN1,3C4D,5.00,0.00,2.00,4.50\r\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path log(int rows, IntFunction<String> row) throws IOException {
    return file(
        "log.csv",
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", "time,from,to,range\n", "\n")));
  }

  private static void assertRefused(Run run, String... words) {
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).startsWith("error: ").contains(words);
  }

  @Test
  void tooManyTagsAreRefusedAtTheLineOfTheFirstTooMany() throws IOException {
    Path log = log(300, i -> "0,t" + i + ",A0,5.1");
    assertRefused(Run.fieldfix("track", ANCHORS, "--ranges", log), "log.csv, line 258: ", "256");
  }

  @Test
  void tooManyJointNodesAreRefusedWithFileAndLine() throws IOException {
    Path log = log(100, i -> "0,t" + i + ",t" + (i + 1) + ",5.1\n0,t" + i + ",A0,7.1");
    assertRefused(Run.fieldfix("track", ANCHORS, "--ranges", log), "log.csv, line 128: ", "64");
  }

  @Test
  void levelsInAColumnForEachSensorGiveTheSameFixes() throws IOException {
    Path wide =
        file("wide.csv", "time;S1;S2 (dB);level_S3;S4;S5\n0;-40,2;-43,9;-51,0;;-38,5\n1;;;;;\n");
    Path plain =
        file(
            "long.csv", "time,node,level\n0,S1,-40.2\n0,S2,-43.9\n0,S3,-51.0\n0,S5,-38.5\n1,S1,\n");
    String sensors = "--anchors=docs/example/sensors.csv";
    Run run = Run.fieldfix("source", sensors, "--levels", wide);
    assertThat(run.rows()).hasSize(2).first().matches(row -> !row.get("x").isEmpty());
    assertThat(run).isEqualTo(Run.fieldfix("source", sensors, "--levels", plain));
  }

  @Test
  void aSurveyNeedsNoTimes() throws IOException {
    Path tape = file("tape.csv", "from,to,range\na,b,3\nb,c,4\na,c,5\n");
    Run run = Run.fieldfix("survey", "--ranges", tape);
    assertThat(run.rows()).hasSize(3).allMatch(row -> row.get("status").equals("ok"));
  }

  @Test
  void aSurveyWithNoAnchorsRefusesBareMillimetres() throws IOException {
    String rows = "\n0,a,b,3001\n0,b,c,4002\n0,a,c,5000\n";
    assertRefused(
        Run.fieldfix("survey", "--ranges", file("bare.csv", "time,from,to,range" + rows)),
        "range_mm");
    assertThat(
            Run.fieldfix("survey", "--ranges", file("mm.csv", "time,from,to,range_mm" + rows))
                .status())
        .isZero();
  }

  @Test
  void surveyedAnchorsKeepTheirPlaceOnEarth() throws IOException {
    Path degrees =
        file("degrees.csv", "id,lat,lon,alt\nA0,0,9,402\nA1,0,9.0001,402\nA2,0.0001,9,402\n");
    Path ranges = file("r.csv", "time,from,to,range\n0,n,A0,5.10\n0,n,A1,9.12\n0,n,A2,7.73\n");
    Path site = folder.resolve("site.csv");
    Run survey =
        Run.fieldfix(
            "survey",
            "--anchors",
            degrees,
            "--ranges",
            ranges,
            "--height=401",
            "--write-anchors",
            site);
    var written = new Run(0, Files.readString(site), "").rows();
    assertThat(written.get(1)).containsEntry("lon", "9.000100000").containsEntry("alt", "402.0000");
    assertThat(Double.parseDouble(written.get(3).get("lat")))
        .isCloseTo(Double.parseDouble(survey.rows().get(0).get("lat")), within(2e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {"--height=1 --height", "--area=0,0,20,15 --area", "--origin=47,8,0 --origin"})
  void anOptionInAnotherFrameThanTheAnchorsEarnsAWarning(String option, String name)
      throws IOException {
    Path utm =
        file(
            "utm.csv",
            "id,x,y,z\nA0,465000,5249000,402\nA1,465020,5249000,400\nA2,465000,5249015,403\n");
    assertThat(Run.fieldfix("plan", "--anchors", utm, "--at=465005,5249005", option).warnings())
        .anyMatch(line -> line.contains(name) && line.contains(" from "));
    assertThat(
            Run.fieldfix("plan", "--anchors", utm, "--at=465005,5249005", "--height=401")
                .warnings())
        .isEmpty();
  }

  @Test
  void aNodeIsWarnedOfAHeightAboveTheFloorAmongAltitudes() throws IOException {
    Path site = file("site.csv", "id,lat,lon,alt\nA001,0,9,402\nA002,0,9.0001,400\n");
    Run run = Run.fieldfix("node", "--board=simulated", "--anchors", site, "--duration=0.1");
    assertThat(run.warnings()).anyMatch(line -> line.contains("z from 400.0 to 402.0 m"));
  }

  @Test
  void anchorsThatWereNeverGivenPositionsAreRefusedAsSuch() throws IOException {
    Path zeros = file("zeros.csv", "id,x,y\nA0,0,0\nA1,0,0\nA2,0,0\n");
    assertRefused(Run.fieldfix("track", "--anchors", zeros, RANGES), "zeros.csv", "same position");
  }

  @Test
  void anEmptyCalibrationIsRefused() throws IOException {
    assertRefused(
        Run.fieldfix("track", ANCHORS, RANGES, "--calibration", file("c.toml", "")),
        "c.toml",
        "no delay");
  }

  @Test
  void truthOfAnotherNodeEarnsAWarning() throws IOException {
    Path truth = file("truth.csv", "time,node,x,y\n0,cart,1,1\n");
    assertThat(Run.fieldfix("track", ANCHORS, RANGES, "--truth", truth).warnings())
        .anyMatch(line -> line.contains("nothing to score"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void capturesAndKeysSurviveAWindowsEditor(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    Run saved = Run.withInput(("\ufeff" + CAPTURE).getBytes(charset), "decode", "-");
    assertThat(saved.rows()).extracting(row -> row.get("range")).containsExactly("3.250", "4.500");

    Path key = folder.resolve("site.key");
    KeyFile.create(key);
    byte[] secret = KeyFile.read(key, Log.NONE);
    Files.writeString(key, "\ufeff" + Files.readString(key).replace("\n", " \r\n"), charset);
    assertThat(KeyFile.read(key, Log.NONE)).isEqualTo(secret);
  }

  @Test
  void aCaptureMayBeGzipped() throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(CAPTURE.getBytes(UTF_8));
    }
    assertThat(Run.withInput(packed.toByteArray(), "decode", "-").rows()).hasSize(2);
  }
}
