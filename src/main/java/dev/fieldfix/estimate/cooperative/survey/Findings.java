package dev.fieldfix.estimate.cooperative.survey;

import dev.fieldfix.estimate.cooperative.survey.SurveyResult.Fitted;
import dev.fieldfix.estimate.cooperative.survey.SurveyResult.Misplaced;
import dev.fieldfix.estimate.cooperative.survey.SurveyResult.Node;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Turns a solution into fixes, with their statuses and ellipses. */
final class Findings {
  /** A rival position beyond this many deviations is a separate one. */
  private static final double SEPARATE_SIGMAS = 3.5;

  /** The nodes that define a frame have no error of their own, yet an ellipse needs an area. */
  private static final double LEAST_VARIANCE = 1e-8;

  private final Site site;
  private final Space space;
  private final int[] keys;
  private final Solution solution;

  Findings(Site site, Space space, int[] keys, Solution solution) {
    this.site = site;
    this.space = space;
    this.keys = keys;
    this.solution = solution;
  }

  /** Returns the Mahalanobis length of a shift. */
  static double sigmas(double[] shift, double[][] covariance) {
    var padded = new DMatrixRMaj(covariance);
    CommonOps_DDRM.addEquals(padded, LEAST_VARIANCE, CommonOps_DDRM.identity(shift.length));
    var solved = new DMatrixRMaj(shift.length, 1);
    CommonOps_DDRM.solve(padded, new DMatrixRMaj(shift), solved);
    return Math.sqrt(Points.dot(shift, solved.data));
  }

  SurveyResult result(List<Integer> frame, List<Misplaced> misplaced) {
    Layout layout = solution.layout;
    double[][][] covariances = solution.adjustment.covariances(layout);
    double[][][] bounds = solution.adjustment.bounds(layout);
    List<Node> nodes = new ArrayList<>();
    for (int outer = 0; outer < keys.length; outer++) {
      if (site.indexOf(keys[outer]) < 0) {
        Fix fix = new Fix().setLost(0, keys[outer]);
        int node = Arrays.binarySearch(solution.graph.outer, outer);
        if (node >= 0) {
          describe(node, covariances[node], fix);
        }
        nodes.add(
            new Node(
                fix, node < 0 ? Double.NaN : Math.sqrt(bounds[node][0][0] + bounds[node][1][1])));
      }
    }
    List<Fitted> links =
        solution.graph.edges.stream()
            .map(e -> new Fitted(e.link, layout.residual(e), e.sigma))
            .toList();
    return new SurveyResult(
        nodes,
        links,
        layout.offsetMetres,
        solution.errors.floorMetres(),
        solution.errors.growth(),
        frame,
        misplaced);
  }

  private void describe(int node, double[][] covariance, Fix fix) {
    double[] point = solution.layout.points[node].clone();
    double[] shift = new double[point.length];
    double farthest = 0;
    for (double[] rival : solution.search.rivals(node)) {
      double[] toRival = Points.plus(rival, -1, point);
      double sigmas = sigmas(toRival, covariance);
      if (sigmas > farthest) {
        farthest = sigmas;
        shift = toRival;
      }
    }
    // The ellipse stretches to take in the rival, so that it holds the truth either way.
    double rivalShare = farthest > 2 ? 0.3 : 0;
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j < point.length; j++) {
        covariance[i][j] =
            covariance[i][j] * solution.inflation() + rivalShare * shift[i] * shift[j];
      }
    }
    solution.graph.limits.clamp(point);
    fix.status = farthest > SEPARATE_SIGMAS ? Status.AMBIGUOUS : Status.OK;
    fix.x = point[0];
    fix.y = point[1];
    fix.z = point.length == 3 ? point[2] : space.zMin();
    fix.covXx = covariance[0][0] + LEAST_VARIANCE;
    fix.covXy = covariance[0][1];
    fix.covYy = covariance[1][1] + LEAST_VARIANCE;
    fix.covZz = point.length == 3 ? covariance[2][2] + LEAST_VARIANCE : Double.NaN;
  }
}
