package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Run;
import dev.fieldfix.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DistributedCoverageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {5, 8, 11})
  void theEllipsesAllowForTheSagOfALongHall(int seed) throws IOException {
    Random random = new Random(seed);
    List<String> anchors = new ArrayList<>(List.of("id,x,y"));
    List<String> truth = new ArrayList<>(List.of("time,node,x,y"));
    List<String> ranges = new ArrayList<>(List.of("time,from,to,range"));
    double[] x = new double[90];
    double[] y = new double[90];
    for (int i = 0; i < x.length; i++) {
      int column = i / 3;
      x[i] = 10 * column + random.nextDouble(1, 9);
      y[i] = 10 * (i % 3) + random.nextDouble(1, 9);
      String row = "N" + i + "," + x[i] + "," + y[i];
      if (List.of(0, 2, 87, 89).contains(i)) {
        anchors.add(row);
      } else {
        truth.add("0," + row);
      }
      for (int j = 0; j < i; j++) {
        double metres = Math.hypot(x[i] - x[j], y[i] - y[j]);
        if (metres < 27) {
          ranges.add("0,N" + j + ",N" + i + "," + (metres + 0.1 * random.nextGaussian()));
        }
      }
    }
    String score = score("survey", anchors, ranges, truth);
    assertThat(figure("coverage", score)).as(score).isGreaterThan(90);
    assertThat(figure("RMSE", score)).as(score).isLessThan(0.5);
  }

  @Test
  void aUnitThatReadsLongerThanTheRestIsAllowedForAfterALateStart() throws IOException {
    Path data = Shared.path("cases/tiers-moving1");
    String score =
        score(
            "track",
            Files.readAllLines(data.resolve("anchors.csv")),
            from(15, data.resolve("ranges.csv")),
            from(17, data.resolve("truth.csv")),
            "--area=-1,-0.4,9,8");
    assertThat(figure("coverage", score)).as(score).isGreaterThan(83);
    assertThat(figure("RMSE", score)).as(score).isLessThan(0.39);
  }

  private static List<String> from(double seconds, Path table) throws IOException {
    return Files.readAllLines(table).stream()
        .filter(row -> row.startsWith("time") || Double.parseDouble(row.split(",")[0]) >= seconds)
        .toList();
  }

  private String score(
      String command, List<String> anchors, List<String> ranges, List<String> truth, String... more)
      throws IOException {
    List<Object> args = new ArrayList<>(List.of(command, "--distributed"));
    args.add("--anchors=" + Files.write(folder.resolve("anchors.csv"), anchors));
    args.add("--ranges=" + Files.write(folder.resolve("ranges.csv"), ranges));
    args.add("--truth=" + Files.write(folder.resolve("truth.csv"), truth));
    args.addAll(List.of(more));
    Run run = Run.fieldfix(args.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.err();
  }

  private static double figure(String name, String score) {
    Matcher matcher = Pattern.compile(name + " ([\\d.]+)").matcher(score);
    assertThat(matcher.find()).as(score).isTrue();
    return Double.parseDouble(matcher.group(1));
  }
}
