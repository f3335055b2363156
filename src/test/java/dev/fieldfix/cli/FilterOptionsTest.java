package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.estimate.detection.FilterChoice;
import dev.fieldfix.model.Log;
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

class FilterOptionsTest {
  private static final Path EXAMPLE = Path.of("docs", "example");

  @TempDir Path folder;

  @Test
  void eachFilterGivesItsOwnTrackAndTheSameOneTwice() {
    List<String> tracks = new ArrayList<>();
    for (String name : List.of("robust", "fisher", "hessian", "iterated", "sir", "sir")) {
      Run run = track(EXAMPLE, "--filter", name);
      assertThat(number(run, "RMSE")).as(name).isLessThan(0.08);
      tracks.add(run.out());
    }
    assertThat(tracks.stream().distinct().count()).isEqualTo(5);
  }

  @Test
  void theFiltersFollowARealWalk() {
    for (String name : List.of("fisher", "sir")) {
      Run run = track(Shared.path("cases/isas-walk1"), "--filter", name);
      assertThat(number(run, "RMSE")).isLessThan(0.17);
      assertThat(number(run, "coverage")).isGreaterThan(90);
    }
  }

  @Test
  void theBoundStandsBesideTheError() throws IOException {
    Path report = folder.resolve("track.html");
    Run run = track(EXAMPLE, "--report", report);
    // The example's noise is about 8 cm, and its six anchors dilute that by about 0.82.
    assertThat(number(run, "bound")).isBetween(0.055, 0.075);
    assertThat(Files.readString(report).contains("\"bound for one round\"")).isTrue();
  }

  @Test
  void aChoiceThatCannotWorkIsRefused() {
    assertThat(track(EXAMPLE, "--filter=kalman").err())
        .contains("error: there is no filter 'kalman'");
    assertThat(track(EXAMPLE, "--detection-radius=9").err()).contains("takes no detection radius");
    assertThat(track(EXAMPLE, "--filter=sir", "--detection-radius=0").status()).isEqualTo(2);
    assertThat(track(EXAMPLE, "--filter=sir", "--particles=1").status()).isEqualTo(2);
    assertThat(track(EXAMPLE, "--particles=100").status()).isEqualTo(2);
    assertThat(track(EXAMPLE, "--filter=sir", "--distributed").status()).isEqualTo(2);
  }

  @Test
  void aNodeTakesItsFilterFromItsConfigurationUnlessAnOptionOverridesIt() throws IOException {
    NodeOptions options = new NodeOptions();
    options.config =
        Files.writeString(
            folder.resolve("node.toml"),
            "version = 1\nboard = \"simulated\"\nfilter = \"sir\"\ndetection_radius = 40\n");
    options.filter.particles = 200;
    Log log = new Console(System.in, System.out, System.err);
    assertThat(new NodeSetup(options, log).newAssembly(() -> 0, log).plan().filter())
        .isEqualTo(new FilterChoice("sir", 40, 200));
  }

  private static Run track(Path directory, Object... more) {
    List<Object> args = new ArrayList<>(List.of("track"));
    for (String table : List.of("anchors", "ranges", "truth")) {
      args.add("--" + table + "=" + directory.resolve(table + ".csv"));
    }
    args.addAll(List.of(more));
    return Run.fieldfix(args.toArray());
  }

  private static double number(Run run, String label) {
    Matcher found = Pattern.compile(label + " ([\\d.]+)").matcher(run.err());
    assertThat(found.find()).as(run.err()).isTrue();
    return Double.parseDouble(found.group(1));
  }
}
