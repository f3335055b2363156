package dev.fieldfix.estimate.energy.logrange;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** A criterion over readings of one or more types, as a function of the source's position. */
public final class Objective {
  private static final int REWEIGHTINGS = 8;

  /** Keeps ln S finite on exact data. */
  static final double MIN_SQUARES = 1e-12;

  final Criterion criterion;
  final List<Readings> types;
  private final NoiseLaw law;

  /** Makes an objective; ML takes Student's t with four degrees of freedom. */
  public Objective(Criterion criterion, List<Readings> types) {
    this(criterion, types, NoiseLaw.student(4));
  }

  /** Makes an ML objective. */
  public Objective(NoiseLaw law, List<Readings> types) {
    this(Criterion.ML, types, law);
  }

  private Objective(Criterion criterion, List<Readings> types, NoiseLaw law) {
    if (criterion != Criterion.GML
        && !types.stream().allMatch(readings -> readings.type.sigma() > 0)) {
      throw new IllegalArgumentException(criterion + " needs each type's sigma");
    }
    this.criterion = criterion;
    this.types = List.copyOf(types);
    this.law = law;
  }

  /** Returns the cost, which is minus twice the log likelihood up to a constant. */
  public double cost(Point source) {
    double sum = 0;
    for (Readings readings : types) {
      sum +=
          switch (criterion) {
            case NLS -> readings.fit(source).squares() / Math.pow(readings.type.sigma(), 2);
            case GML -> count(readings) * Math.log(readings.fit(source).squares() + MIN_SQUARES);
            case ML -> lawCost(readings, source);
          };
    }
    return sum;
  }

  public Linearisation linearise(Point source) {
    Linearisation sum = Linearisation.ZERO;
    for (Readings readings : types) {
      double[] weights = ones(readings);
      PathFit fit =
          criterion == Criterion.ML ? reweigh(readings, source, weights) : readings.fit(source);
      double variance =
          criterion == Criterion.GML
              ? (fit.squares() + MIN_SQUARES) / count(readings)
              : Math.pow(readings.type.sigma(), 2);
      sum = sum.plus(Linearisation.of(readings, source, fit, weights, variance));
    }
    return sum;
  }

  /**
   * Returns the degrees of freedom of the NLS cost at the true position; 2 fewer at its minimum.
   */
  public int freedom() {
    return types.stream()
        .mapToInt(readings -> (int) count(readings) - readings.type.unknowns())
        .sum();
  }

  /**
   * Returns the chi-square test's p-value at an estimated position: small if the model does not
   * fit. It needs each type's sigma, and cannot tell whether there is a source.
   */
  public double fitProbability(Point estimate) {
    return freedom() <= 2
        ? Double.NaN
        : 1
            - new ChiSquaredDistribution(freedom() - 2)
                .cumulativeProbability(new Objective(Criterion.NLS, types).cost(estimate));
  }

  private static double count(Readings readings) {
    return readings.levels.length + readings.history.count();
  }

  private double lawCost(Readings readings, Point source) {
    PathFit fit = reweigh(readings, source, ones(readings));
    double sigma = readings.type.sigma();
    double sum = readings.history.squares(fit.power(), fit.slope()) / (sigma * sigma);
    for (int k = 0; k < readings.levels.length; k++) {
      sum +=
          law.cost(
              (readings.levels[k] - fit.level(source.logRange(readings.sensors.get(k)))) / sigma);
    }
    return sum;
  }

  /** Power and slope have no closed form under ML, so they are found by reweighting. */
  private PathFit reweigh(Readings readings, Point source, double[] weights) {
    double[] c = readings.sensors.stream().mapToDouble(source::logRange).toArray();
    PathFit fit = readings.fit(source);
    for (int pass = 0; pass < REWEIGHTINGS; pass++) {
      PathSums sums = readings.history.copy();
      for (int k = 0; k < c.length; k++) {
        weights[k] = law.weight((readings.levels[k] - fit.level(c[k])) / readings.type.sigma());
        sums.add(c[k], readings.levels[k], weights[k]);
      }
      fit = sums.solve(readings.type);
    }
    return fit;
  }

  private static double[] ones(Readings readings) {
    double[] ones = new double[readings.levels.length];
    Arrays.fill(ones, 1);
    return ones;
  }
}
