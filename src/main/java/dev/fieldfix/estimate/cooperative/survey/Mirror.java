package dev.fieldfix.estimate.cooperative.survey;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The line, or in 3D the plane, that some points lie closest to. Ranges cannot tell its sides. */
public final class Mirror {
  private final double[] centre;
  private final double[] normal;
  private final double thickness;

  /** Fits at least one point. */
  public Mirror(List<double[]> points) {
    centre = Points.centre(points);
    int dims = centre.length;
    var scatter = new DMatrixRMaj(dims, dims);
    for (double[] p : points) {
      for (int i = 0; i < dims; i++) {
        for (int j = 0; j <= i; j++) {
          scatter.add(i, j, (p[i] - centre[i]) * (p[j] - centre[j]));
          scatter.set(j, i, scatter.get(i, j));
        }
      }
    }
    var eigen = DecompositionFactory_DDRM.eig(dims, true, true);
    eigen.decompose(scatter);
    int least = 0;
    for (int i = 1; i < dims; i++) {
      least = eigen.getEigenvalue(i).real < eigen.getEigenvalue(least).real ? i : least;
    }
    normal = eigen.getEigenVector(least).data;
    thickness = Math.sqrt(Math.max(0, eigen.getEigenvalue(least).real));
  }

  /** Returns the root of the points' summed squared distances from the mirror. */
  public double thickness() {
    return thickness;
  }

  /** Returns a point's mirror image. */
  public double[] reflect(double[] point) {
    return Points.plus(point, -2 * Points.dot(Points.plus(point, -1, centre), normal), normal);
  }
}
