package dev.fieldfix.bounds;

import dev.fieldfix.estimate.motion.AxisStep;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The posterior Cramér-Rao bound of a node that wanders from the origin of a plane (Hansen,
 * Rasmussen and Lundbye-Christensen). It is in covariance form, since the paper's block recursion
 * has a wrong sign and the process noise has no inverse.
 */
public final class PosteriorBound {
  private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(24);

  /**
   * One step of the recursion.
   *
   * @param spread the variance of the unobserved position along an axis, in m²
   * @param information of the step's observations, averaged over that spread
   */
  public record Step(double spread, LogRangeBound information, double rmse) {}

  private PosteriorBound() {}

  /**
   * Returns steps 1 to {@code count}.
   *
   * @param startVariance of each component of position and velocity
   * @param observed the information of one step's observations at a position
   */
  public static List<Step> steps(
      AxisStep motion, double startVariance, Function<Spot, Information> observed, int count) {
    DMatrixRMaj transition = onBothAxes(1, motion.advance, 0, motion.persist);
    DMatrixRMaj noise =
        onBothAxes(
            motion.positionVariance, motion.covariance, motion.covariance, motion.velocityVariance);
    DMatrixRMaj blind = onBothAxes(startVariance, 0, 0, startVariance);
    DMatrixRMaj bound = blind;
    List<Step> steps = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      blind = SourceTrackingBound.next(blind, transition, noise, LogRangeBound.NONE);
      LogRangeBound expected = average(observed, blind.get(0, 0));
      bound = SourceTrackingBound.next(bound, transition, noise, expected);
      steps.add(new Step(blind.get(0, 0), expected, SourceTrackingBound.rmse(bound)));
    }
    return steps;
  }

  private static LogRangeBound average(Function<Spot, Information> observed, double variance) {
    double scale = Math.sqrt(2 * variance);
    LogRangeBound sum = LogRangeBound.NONE;
    for (int i = 0; i < HERMITE.getNumberOfPoints(); i++) {
      for (int j = 0; j < HERMITE.getNumberOfPoints(); j++) {
        double weight = HERMITE.getWeight(i) * HERMITE.getWeight(j) / Math.PI;
        Information at =
            observed.apply(new Spot(scale * HERMITE.getPoint(i), scale * HERMITE.getPoint(j), 0));
        sum = sum.plus(new LogRangeBound(weight * at.xx(), weight * at.xy(), weight * at.yy()));
      }
    }
    return sum;
  }

  /** Spreads a matrix over one axis's position and velocity to the state x, y, vx, vy. */
  private static DMatrixRMaj onBothAxes(double... axis) {
    return CommonOps_DDRM.kron(new DMatrixRMaj(2, 2, true, axis), CommonOps_DDRM.identity(2), null);
  }
}
