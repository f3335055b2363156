package dev.fieldfix.estimate.cooperative.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurveyTest {
  private static Field.Score score(Field field) {
    return field.score(field.survey().fixes());
  }

  @Test
  void outliersAreRejectedBeforeALinkIsAveraged() {
    var links = new Links();
    for (double metres :
        new double[] {5.01, -160_000, 4.99, 9.3, 5.02, 65.535, 4.98, Double.NaN, 5.0}) {
      links.add(metres > 5 ? new Range().set(0, 1, 2, metres) : new Range().set(0, 2, 1, metres));
    }
    assertThat(links.summarise()).hasSize(1);
    assertThat(links.summarise().get(0).metres()).isCloseTo(5, within(1e-9));
    assertThat(links.summarise().get(0).readings()).isEqualTo(5);
  }

  @Test
  void blockedLinksAndACommonOffsetCostLittle() {
    Field field = new Field(1).corners(50).grid(5, 5, (i, j) -> true);
    field.blocked = 0.15;
    field.offset = 0.5;
    SurveyResult result = field.survey();
    assertThat(result.offsetMetres()).isCloseTo(0.5, within(0.1));
    assertThat(field.score(result.fixes()).rmse()).isLessThan(0.2);
    assertThat(result.misplaced()).isEmpty();
  }

  @Test
  void errorThatGrowsWithDistanceIsLearnt() {
    Field field = new Field(2).corners(60).grid(6, 6, (i, j) -> true);
    field.growth = 0.15;
    field.reach = 40;
    SurveyResult result = field.survey();
    assertThat(result.growth()).isCloseTo(0.15, within(0.03));
    assertThat(field.score(result.fixes()).cover()).isGreaterThan(0.8);
  }

  @Test
  void aNetworkBentAroundAnEmptyMiddleDoesNotFold() {
    for (int seed = 0; seed < 4; seed++) {
      Field.Score score =
          score(new Field(seed).corners(100).grid(10, 10, (i, j) -> i < 2 || j < 2 || j > 7));
      assertThat(score.ok()).isEqualTo(52);
      assertThat(score.worst()).isLessThan(1);
    }
  }

  @Test
  void inASparseNetworkWhateverSaysOkIsRight() {
    for (int seed = 0; seed < 3; seed++) {
      Field field = new Field(seed).corners(100).anchor(50, 50, 0).scatter(70, 100, 0, 0);
      field.reach = 22;
      Field.Score score = score(field);
      assertThat(score.ok()).isGreaterThan(55);
      assertThat(score.worst()).isLessThan(2);
    }
  }

  @Test
  void repeatsOfALinkShareTheirBias() {
    double cover = 0;
    for (int seed = 0; seed < 10; seed++) {
      Field field = new Field(seed).corners(20).scatter(8, 20, 0, 0);
      field.repeats = 50;
      field.bias = 0.1;
      field.wild = 0.1;
      cover += score(field).cover() / 10;
    }
    assertThat(cover).isBetween(0.85, 0.99);
  }

  @Test
  void nodesAreAmbiguousOnTwoLinksAndLostOnOneOrNone() {
    Field field =
        new Field(1).corners(16).node(8, 8, 0).node(8, -20, 0).node(-17, 33, 0).node(99, 99, 0);
    assertThat(field.survey().fixes())
        .extracting(fix -> fix.status)
        .containsExactly(Status.OK, Status.AMBIGUOUS, Status.LOST, Status.LOST);
  }

  @Test
  void aNodeInLineWithItsAnchorsHasAWideButFiniteEllipse() {
    Field field = new Field(1).anchor(0, 0, 0).anchor(8, 0, 0).anchor(20, 0, 0).node(13, 0, 0);
    field.sigma = 0;
    assertThat(field.survey().fixes().get(0).covYy).isBetween(0.1, 10.0);
  }

  @Test
  void aGroupHingedOnTwoNodesIsAmbiguousAndAnIslandIsLost() {
    Field field =
        new Field(1)
            .anchor(0, 0, 0)
            .anchor(0, 12, 0)
            .anchor(-8, 6, 0)
            .node(12, 0, 0)
            .node(12, 12, 0);
    field
        .node(27, 2, 0)
        .node(28, 10, 0)
        .node(31, 6, 0)
        .node(200, 0, 0)
        .node(205, 0, 0)
        .node(200, 6, 0);
    assertThat(score(field))
        .extracting(Field.Score::ok, Field.Score::ambiguous, Field.Score::lost)
        .containsExactly(2, 3, 3);
  }

  @Test
  void anAreaSettlesTheMirrorThatTwoAnchorsLeave() {
    Field field = new Field(3).anchor(0, -2, 0).anchor(18, -2, 0).scatter(8, 18, 0, 0);
    assertThat(score(field).ambiguous()).isEqualTo(8);
    field.space = Space.PLANE.withArea(-1, -2, 19, 19);
    assertThat(score(field).ok()).isEqualTo(8);
    assertThat(score(field).rmse()).isLessThan(0.3);
  }

  @Test
  void underCeilingAnchorsHeightsSettleTheMirror() {
    Field field =
        new Field(1)
            .anchor(0, 0, 5)
            .anchor(18, 0, 5)
            .anchor(18, 18, 5)
            .anchor(0, 18, 5)
            .scatter(8, 18, 1, 1);
    field.space = Space.VOLUME;
    assertThat(field.survey().fixes()).allMatch(fix -> fix.status == Status.AMBIGUOUS && fix.z < 5);
    for (Space space : List.of(Space.VOLUME.withHeights(0, 2.5), Space.VOLUME.withHeights(1, 1))) {
      field.space = space;
      assertThat(score(field).ok()).isEqualTo(8);
      assertThat(score(field).rmse()).isLessThan(0.15);
    }
  }

  @Test
  void aMisplacedAnchorIsNamedAndLeftOut() {
    Field field = new Field(1).corners(40).anchor(20, 20, 0).grid(4, 4, (i, j) -> true);
    Site site = field.site();
    site.put(5, 23, 19, 0);
    SurveyResult result = Survey.solve(site, Space.PLANE, List.of(), field.links());
    assertThat(result.misplaced()).extracting(SurveyResult.Misplaced::anchor).containsExactly(5);
    assertThat(field.score(result.fixes()).rmse()).isLessThan(0.15);
  }

  @Test
  void withoutAnchorsTheShapeIsRightInTwoAndThreeDimensions() {
    for (Space space : List.of(Space.PLANE, Space.VOLUME)) {
      Field field = new Field(5).scatter(20, 25, 0, space.hasHeight() ? 15 : 0);
      field.space = space;
      field.sigma = 0.03;
      SurveyResult result = field.survey();
      assertThat(result.frame()).hasSize(space.dimensions() + 1);
      Fix origin = result.fixes().get(0);
      assertThat(new double[] {origin.x, origin.y}).containsOnly(0);
      List<double[]> found = new ArrayList<>();
      result.fixes().forEach(f -> found.add(new double[] {f.x, f.y, space.hasHeight() ? f.z : 0}));
      var alignment = new Alignment(found, field.points);
      for (int i = 0; i < found.size(); i++) {
        assertThat(result.fixes().get(i).status).isEqualTo(Status.OK);
        assertThat(Points.distance(alignment.apply(found.get(i)), field.points.get(i)))
            .isLessThan(0.15);
      }
    }
  }

  @Test
  void tinyAndNonsensicalNetworksGetARowForEveryNode() {
    for (int seed = 0; seed < 120; seed++) {
      var field = new Field(seed);
      IntStream.range(0, seed % 4).forEach(i -> field.anchor(5 * i, 0, 0));
      field.scatter(1 + seed % 5, seed % 7 == 0 ? 0 : 12, 0, 0);
      field.wild = seed % 3 * 0.5;
      field.space = seed % 11 < 3 ? Space.VOLUME : Space.PLANE;
      assertThat(field.survey().fixes())
          .hasSize(1 + seed % 5)
          .allMatch(f -> f.status == Status.LOST || Double.isFinite(f.x + f.y + f.covXx + f.covYy));
    }
  }

  @Test
  void tooManyNodesAreRefused() {
    List<Integer> named = IntStream.rangeClosed(1, Survey.MAX_NODES + 1).boxed().toList();
    assertThatThrownBy(() -> Survey.solve(new Site(1, false), Space.PLANE, named, List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("5000");
  }
}
