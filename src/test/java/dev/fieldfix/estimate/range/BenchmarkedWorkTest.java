package dev.fieldfix.estimate.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

/** A benchmark of something that gives wrong answers would mean nothing. */
class BenchmarkedWorkTest {
  @Test
  void everyBenchmarkedFilterFollowsTheNodeAndThePlainOnesAgree() {
    double[] x = new double[4];
    for (int kind = 0; kind < x.length; kind++) {
      var filters = new FilterBenchmark();
      filters.start();
      for (int step = 0; step < 3000; step++) {
        switch (kind) {
          case 0 -> x[0] = filters.gatedStep();
          case 1 -> x[1] = filters.textbook();
          case 2 -> x[2] = filters.hipparchus();
          default -> filters.defaultTracker();
        }
      }
      x[3] = filters.trackedX();
    }
    assertThat(x[0]).isCloseTo(x[1], within(1e-6)).isCloseTo(x[2], within(1e-6));
    assertThat(x[0]).isCloseTo(Hall.position(3000)[0], within(0.15));
    assertThat(x[3]).isCloseTo(Hall.position(3000)[0], within(0.15));
  }

  @Test
  void theRobustFixIsWithinFivePercentOfTheBoundOnCleanData() throws Exception {
    double bound = 0;
    for (int step = 0; step < Hall.STEPS; step++) {
      double[] at = Hall.position(step);
      var information = new Symmetric3();
      for (double[] a : Hall.ANCHORS) {
        information.addOuter(
            Math.pow(Hall.SIGMA * Hall.distance(at, a), -2),
            at[0] - a[0],
            at[1] - a[1],
            at[2] - a[2]);
      }
      information.invert();
      bound += (information.xx + information.yy + information.zz) / Hall.STEPS;
    }
    double ratio = rmse(solvers(false)::ours) / Math.sqrt(bound);
    System.out.printf("robust fix, clean: %.3f of the bound%n", ratio);
    assertThat(ratio).isBetween(0.95, 1.05);
  }

  @Test
  void withAnOutlierItIsNoWorseThanRansac() throws Exception {
    double ours = rmse(solvers(true)::ours);
    double ransac = rmse(solvers(true)::ransac);
    System.out.printf("robust fix, one outlier: %.3f m; RANSAC %.3f m%n", ours, ransac);
    assertThat(ours).isLessThan(ransac);
  }

  private static FixBenchmark solvers(boolean outlier) throws Exception {
    var solvers = new FixBenchmark();
    solvers.outlier = outlier;
    solvers.start();
    return solvers;
  }

  private static double rmse(Callable<double[]> solver) throws Exception {
    double sum = 0;
    for (int step = 0; step < Hall.STEPS; step++) {
      sum += Math.pow(Hall.distance(solver.call(), Hall.position(step)), 2);
    }
    return Math.sqrt(sum / Hall.STEPS);
  }
}
