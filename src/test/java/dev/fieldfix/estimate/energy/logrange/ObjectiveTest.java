package dev.fieldfix.estimate.energy.logrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObjectiveTest {
  private static final Point SOURCE = new Point(31.3, 58.6);

  private final Random random = new Random(3);
  private final List<Point> sensors =
      IntStream.range(0, 12)
          .mapToObj(i -> new Point(100 * random.nextDouble(), 100 * random.nextDouble()))
          .toList();
  private final Grid grid = new Grid(new Point(0, 0), new Point(100, 100), 50, sensors);

  private double[] levels(double sigma) {
    return sensors.stream()
        .mapToDouble(sensor -> -7 - 2.5 * SOURCE.logRange(sensor) + sigma * random.nextGaussian())
        .toArray();
  }

  private Objective objective(Criterion criterion, double[] levels) {
    return new Objective(
        criterion, List.of(new Readings(SensorType.ofNoise(0.1), sensors, levels)));
  }

  @Test
  void everyCriterionAndSearchFindsTheSourceInExactLevels() {
    for (Criterion criterion : Criterion.values()) {
      for (Search search : Search.values()) {
        assertThat(search.minimise(objective(criterion, levels(0)), grid).distance(SOURCE))
            .as(criterion + " " + search)
            .isLessThan(search == Search.GRID ? 2 : 1e-3);
      }
    }
  }

  @Test
  void theScoreIsMinusHalfTheGradientWhateverIsKnown() {
    Point at = SOURCE.plus(0.5, -0.3);
    for (Criterion criterion : Criterion.values()) {
      for (double power : new double[] {-7, Double.NaN}) {
        for (double slope : new double[] {-2.5, Double.NaN}) {
          Objective objective =
              new Objective(
                  criterion,
                  List.of(new Readings(new SensorType(power, slope, 0.3), sensors, levels(0.2))));
          double gradient =
              (objective.cost(at.plus(1e-5, 0)) - objective.cost(at.plus(-1e-5, 0))) / 2e-5;
          assertThat(objective.linearise(at).scoreX()).isCloseTo(-gradient / 2, within(2e-3));
        }
      }
    }
  }

  @Test
  void heavyTailedLikelihoodForgivesAWildLevelThatTheFitTestNotices() {
    double[] levels = levels(0.02);
    levels[4] -= 3;
    Objective squares = objective(Criterion.NLS, levels);
    Point pulled = Search.GAUSS_NEWTON.minimise(squares, grid);
    assertThat(Search.GAUSS_NEWTON.minimise(objective(Criterion.ML, levels), grid).distance(SOURCE))
        .isLessThan(pulled.distance(SOURCE) / 3);
    assertThat(squares.fitProbability(pulled)).isLessThan(0.001);
  }

  @Test
  void aLongHistoryIsWorthKnowingPowerAndSlope() {
    Readings unknown = new Readings(SensorType.ofNoise(0.3), sensors, levels(0));
    PathSums history = new PathSums();
    IntStream.range(0, 2000).forEach(i -> unknown.addTo(history, SOURCE));
    Readings known = new Readings(new SensorType(-7, -2.5, 0.3), sensors, levels(0));
    assertThat(new Objective(Criterion.NLS, List.of(unknown.after(history))).linearise(SOURCE).xx())
        .isCloseTo(
            new Objective(Criterion.NLS, List.of(known)).linearise(SOURCE).xx(), within(1e-3));
  }

  @Test
  void theNoiseVarianceIsUnbiased() {
    double mean =
        IntStream.range(0, 2000)
            .mapToDouble(
                i ->
                    new Readings(SensorType.ofNoise(Double.NaN), sensors, levels(0.3))
                        .fit(SOURCE)
                        .noiseVariance())
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(0.09, within(0.004));
  }
}
