package dev.fieldfix.estimate.cooperative.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.Score;
import dev.fieldfix.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadiosTest {
  private static Field.Score score(long seed, double delay) {
    Field field = new Field(seed).corners(60).anchor(30, 30, 0).grid(6, 6, (i, j) -> true);
    field.reach = 32;
    field.sigma = 0.05;
    field.delay = delay;
    return field.score(field.survey().fixes());
  }

  @Test
  void delaysThatDifferBetweenRadiosAreFitted() {
    double squares = 0;
    double cover = 0;
    for (int seed = 0; seed < 6; seed++) {
      Field.Score score = score(seed, 0.15);
      squares += score.rmse() * score.rmse() / 6;
      cover += score.cover() / 6;
    }
    assertThat(Math.sqrt(squares)).isLessThan(0.06);
    assertThat(cover).isGreaterThan(0.88);
  }

  @Test
  void idealRadiosKeepTightEllipses() {
    double width = 0;
    for (int seed = 0; seed < 6; seed++) {
      width += score(seed, 0).width() / 6;
    }
    assertThat(width).isBetween(0.8, 1.25);
  }

  private static List<String[]> rows(String recording, String table) throws IOException {
    return Files.readAllLines(Shared.path("cases/" + recording).resolve(table + ".csv")).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiers-static", "april-4"})
  void realRadiosAreCoveredWhicheverFourAreTheAnchors(String recording) throws IOException {
    Map<Integer, double[]> truth = new LinkedHashMap<>();
    for (String table : List.of("anchors", "truth")) {
      for (String[] row : rows(recording, table)) {
        int id = row.length - 3;
        truth.put(
            Integer.parseInt(row[id]),
            new double[] {Double.parseDouble(row[id + 1]), Double.parseDouble(row[id + 2])});
      }
    }
    var readings = new Links();
    for (String[] row : rows(recording, "ranges")) {
      readings.add(
          new Range()
              .set(
                  0,
                  Integer.parseInt(row[1]),
                  Integer.parseInt(row[2]),
                  Double.parseDouble(row[3])));
    }
    List<Link> links = readings.summarise();
    List<Integer> keys = new ArrayList<>(truth.keySet());
    var score = new Score();
    for (int choice = 0; choice < 1 << keys.size(); choice++) {
      var site = new Site(keys.size(), false);
      for (int i = 0; i < keys.size(); i++) {
        if ((choice >> i & 1) == 1) {
          site.put(keys.get(i), truth.get(keys.get(i))[0], truth.get(keys.get(i))[1], 0);
        }
      }
      if (site.size() == 4) {
        for (Fix fix : Survey.solve(site, Space.PLANE, List.of(), links).fixes()) {
          if (fix.status == Status.OK && truth.containsKey(fix.node)) {
            score.add(fix, truth.get(fix.node)[0], truth.get(fix.node)[1], 0);
          }
        }
      }
    }
    assertThat(score.coverage()).isBetween(0.92, 0.99);
  }
}
