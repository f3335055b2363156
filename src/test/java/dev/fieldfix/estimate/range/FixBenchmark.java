package dev.fieldfix.estimate.range;

import com.irurueta.geometry.InhomogeneousPoint3D;
import com.irurueta.geometry.Point3D;
import com.irurueta.navigation.lateration.RANSACRobustLateration3DSolver;
import com.lemmingapex.trilateration.NonLinearLeastSquaresSolver;
import com.lemmingapex.trilateration.TrilaterationFunction;
import dev.fieldfix.model.Space;
import java.util.Arrays;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One 3D position from eight ranges, with no initial guess. Each solver is told the noise. */
@State(Scope.Thread)
public class FixBenchmark {
  @Param({"false", "true"})
  public boolean outlier;

  private final Snapshot snapshot = new Snapshot(new Region(Space.VOLUME));
  private final Multilateration solver = new Multilateration(snapshot);
  private final Fit fit = new Fit();
  private final Point anchor = new Point();
  private final double[] found = new double[3];
  private final Point3D[] points =
      Arrays.stream(Hall.ANCHORS)
          .map(a -> new InhomogeneousPoint3D(a[0], a[1], a[2]))
          .toArray(Point3D[]::new);
  private final RANSACRobustLateration3DSolver sampler = new RANSACRobustLateration3DSolver();
  private double[][] ranges;
  private int step = -1;

  @Setup
  public void start() throws Exception {
    ranges = Hall.ranges(outlier);
    sampler.setThreshold(3 * Hall.SIGMA);
  }

  private double[] next() {
    return ranges[++step & (Hall.STEPS - 1)];
  }

  @Benchmark
  public double[] ours() {
    double[] metres = next();
    snapshot.clear();
    for (int i = 0; i < metres.length; i++) {
      double[] at = Hall.ANCHORS[i];
      snapshot.add(anchor.set(at[0], at[1], at[2]), metres[i], 0);
    }
    snapshot.setSigma(Hall.SIGMA);
    solver.solve(fit);
    found[0] = fit.at.x;
    found[1] = fit.at.y;
    found[2] = fit.at.z;
    return found;
  }

  @Benchmark
  public double[] ransac() throws Exception {
    sampler.setPositionsAndDistances(points, next());
    Point3D point = sampler.solve();
    return new double[] {point.getInhomX(), point.getInhomY(), point.getInhomZ()};
  }

  /** Least squares, which is not robust. */
  @Benchmark
  public double[] trilateration() {
    return new NonLinearLeastSquaresSolver(
            new TrilaterationFunction(Hall.ANCHORS, next()), new LevenbergMarquardtOptimizer())
        .solve()
        .getPoint()
        .toArray();
  }
}
