package dev.fieldfix.estimate.cooperative.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.estimate.cooperative.survey.Field;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PropagationTest {
  private static final Network CHAIN =
      new Network(
          List.of(
              Prior.point(0), Prior.raisedCosine(5, 5), Prior.raisedCosine(5, 10), Prior.point(15)),
          List.of(
              new Network.Link(0, 1, 4, 0.1),
              new Network.Link(1, 2, 7, 0.1),
              new Network.Link(2, 3, 4, 0.1)),
          8);

  private static Field.Score score(Field field, Method method, Site planned) {
    var choice = new PropagatedSurvey.Choice(method, Window.TRIANGULAR, 60, 25, planned, 3);
    return field.score(
        PropagatedSurvey.solve(field.survey(), field.site(), field.space, choice).survey().fixes());
  }

  @Test
  void everyMethodLocatesAPlanarNetworkOfSeveralHopsWithNoPlan() {
    for (Method method : Method.values()) {
      Field field = new Field(1).corners(40).grid(4, 3, (i, j) -> true);
      Field.Score score = score(field, method, new Site(1, true));
      assertThat(score.ok()).as(method.label()).isEqualTo(12);
      assertThat(score.rmse()).as(method.label()).isLessThan(0.35);
    }
  }

  @Test
  void everyMethodWorksInThreeDimensionsFromAPlan() {
    for (Method method : Method.values()) {
      Field field =
          new Field(1)
              .anchor(0, 0, 0)
              .anchor(14, 0, 9)
              .anchor(14, 14, 0)
              .anchor(0, 14, 9)
              .scatter(4, 14, 0, 9);
      field.space = Space.VOLUME;
      var plan = new Site(8, true);
      for (int i = 4; i < 8; i++) {
        double[] p = field.points.get(i);
        plan.put(i + 1, p[0] + 1, p[1] - 1, p[2] + 1);
      }
      assertThat(score(field, method, plan).rmse()).as(method.label()).isLessThan(0.35);
    }
  }

  @Test
  void theStoppingRuleEndsTheRoundsOnceEstimatesRest() {
    Settings settings = Settings.published(100, Window.TRIANGULAR, 0.2, 50);
    Estimates found = Method.PF_BP.solve(CHAIN, settings.stoppingAt(0.1), new SplittableRandom(1));
    assertThat(found.settled()).isTrue();
    assertThat(found.rounds()).isBetween(2, 15);
    assertThat(found.points().get(1)[0]).isCloseTo(4, within(0.2));
    assertThat(found.points().get(2)[0]).isCloseTo(11, within(0.2));
  }

  @Test
  void aNodeKeepsItsBeliefWhenTheMessagesRuleOutItsWholePrior() {
    var network =
        new Network(
            List.of(Prior.point(0), Prior.raisedCosine(1, 5)),
            List.of(new Network.Link(0, 1, 20, 0.1)),
            30);
    for (Method method : List.of(Method.PF_BP, Method.NBP)) {
      Estimates found =
          method.solve(
              network, Settings.published(50, Window.TRIANGULAR, 0.2, 3), new SplittableRandom(1));
      assertThat(found.points().get(1)[0]).isEqualTo(5);
    }
  }

  @Test
  void theTabulatedBellEqualsTheExponential() {
    for (double u = -13; u < 13; u += 0.0137) {
      assertThat(Kernels.bell(u)).isCloseTo(Math.exp(-u * u / 2), within(2e-6));
    }
  }
}
