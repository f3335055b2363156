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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyCommandTest {
  private static final Path EXAMPLE = Path.of("docs", "example", "network");
  private static final Path RANGES = EXAMPLE.resolve("ranges.csv");

  @TempDir Path folder;

  private static Run scored(String command, Path recording, Object... more) {
    List<Object> words = new ArrayList<>(List.of(command));
    for (String table : List.of("anchors", "ranges", "truth")) {
      words.add("--" + table + "=" + recording.resolve(table + ".csv"));
    }
    words.addAll(List.of(more));
    return Run.fieldfix(words.toArray());
  }

  private static double figure(Run run, String name) {
    Matcher found = Pattern.compile(name + " ([\\d.]+)").matcher(run.err());
    assertThat(found.find()).as(run.err()).isTrue();
    return Double.parseDouble(found.group(1));
  }

  @ParameterizedTest
  @CsvSource({
    "april-4, 0.25, 100",
    "tiers-static, 0.19, 75",
    "sim-network-100, 0.066, 90",
    "sim-network-rss, 0.40, 90",
    "sim-network-1024, 0.058, 90"
  })
  void standingRecordingsKeepTheirFigures(String name, double rmse, double coverage) {
    Run run = scored("survey", Shared.path("cases/" + name));
    assertThat(figure(run, "RMSE")).isLessThan(rmse);
    assertThat(figure(run, "coverage")).isGreaterThanOrEqualTo(coverage);
    assertThat(run.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"tiers-moving1, '-1,-0.4,9,8', 0.27, 88", "sim-swarm, '-99,-99,99,99', 0.095, 90"})
  void movingRecordingsAreTrackedJointly(String name, String area, double rmse, double coverage) {
    Run run = scored("track", Shared.path("cases/" + name), "--area=" + area);
    assertThat(run.err()).contains("tracked jointly");
    assertThat(figure(run, "RMSE")).isLessThan(rmse);
    assertThat(figure(run, "coverage")).isGreaterThan(coverage);
  }

  @Test
  void theReportShowsTheNetworkAndTheBoundBesideTheError() throws IOException {
    Run run = scored("survey", EXAMPLE, "--report", folder.resolve("r.html"));
    assertThat(run.rows()).hasSize(7).allMatch(row -> Double.parseDouble(row.get("time")) == 0);
    assertThat(figure(run, "RMSE")).isLessThan(3 * figure(run, "bound"));
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("links left out", "ellipses", "bound (m)");
  }

  @Test
  void aLocalFrameIsWrittenAsAnchorsThatTrackCanUse() throws IOException {
    Path site = folder.resolve("site.csv");
    Run run =
        Run.fieldfix(
            "survey",
            "--ranges",
            RANGES,
            "--write-anchors",
            site,
            "--truth",
            EXAMPLE.resolve("truth.csv"));
    assertThat(run.err()).contains("gate at the origin");
    assertThat(figure(run, "RMSE")).isLessThan(0.15);
    assertThat(Files.readAllLines(site)).hasSize(11).startsWith("id,x,y");
    Path tag =
        Files.writeString(
            folder.resolve("tag.csv"),
            "time,from,to,range\n0,t,gate,11.4\n0,t,barn,16.2\n0,t,mast,15.2\n");
    assertThat(Run.fieldfix("track", "--anchors", site, "--ranges", tag).status()).isZero();
  }

  @Test
  void aPublishedMethodAndTheDistributedNodesCanBeChosen() {
    Run published =
        scored("survey", EXAMPLE, "--method=pf-bp", "--window=gaussian", "--particles=60");
    assertThat(published.err()).contains("pf-bp: ");
    assertThat(figure(published, "RMSE")).isLessThan(0.3);
    assertThat(scored("survey", EXAMPLE, "--distributed").err())
        .containsPattern("[1-9][\\d,]* bytes");
  }

  @Test
  void aWarningNamesTheNodesThatAreNotPinnedAndNoOthers() throws IOException {
    Path more =
        Files.writeString(folder.resolve("more.csv"), Files.readString(RANGES) + "0,stray,oak,7\n");
    Run run = Run.fieldfix("survey", "--anchors", EXAMPLE.resolve("anchors.csv"), "--ranges", more);
    assertThat(run.warnings()).singleElement().asString().contains("stray").doesNotContain("oak");
    assertThat(run.rows().get(7)).containsEntry("status", "lost").containsEntry("x", "");
  }

  @ParameterizedTest
  @CsvSource({
    "--method=magic, no method 'magic'",
    "--method=nbp, needs --anchors",
    "--distributed, needs --anchors",
    "--rounds=3, need a --method",
    "'--area=0,0,1,1', local frame",
    "--write-anchors=-, its own file",
    "--write-anchors=docs/example/network/ranges.csv, ranges.csv"
  })
  void optionsThatCannotWorkAreRefused(String option, String cause) {
    Run run = Run.fieldfix("survey", "--ranges", RANGES, option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("error:").contains(cause);
  }
}
