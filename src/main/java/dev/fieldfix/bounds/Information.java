package dev.fieldfix.bounds;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The Fisher information on a position, in 1/m². In two dimensions its z entries are ignored. */
public record Information(
    int dimensions, double xx, double xy, double yy, double xz, double yz, double zz) {
  /** Information below this share of the whole is rounding error. */
  private static final double SINGULAR = 1e-12;

  public static Information none(int dimensions) {
    return new Information(dimensions, 0, 0, 0, 0, 0, 0);
  }

  /** Returns this plus {@code weight·u·u'}. */
  public Information plus(double weight, Spot u) {
    return new Information(
        dimensions,
        xx + weight * u.x() * u.x(),
        xy + weight * u.x() * u.y(),
        yy + weight * u.y() * u.y(),
        xz + weight * u.x() * u.z(),
        yz + weight * u.y() * u.z(),
        zz + weight * u.z() * u.z());
  }

  /** Returns this plus an equal amount along every axis. */
  public Information plus(double amount) {
    return new Information(dimensions, xx + amount, xy, yy + amount, xz, yz, zz + amount);
  }

  /**
   * Returns the Cramér-Rao bound on the RMSE in metres, over all dimensions. It may be infinite.
   */
  public double rmse() {
    if (dimensions == 2) {
      return planarRmse(xx, xy, yy);
    }
    double flat = xx * yy - xy * xy;
    double minors = flat + xx * zz - xz * xz + yy * zz - yz * yz;
    double determinant = zz * flat - xx * yz * yz - yy * xz * xz + 2 * xy * xz * yz;
    double trace = xx + yy + zz;
    return minors > SINGULAR * trace * trace && determinant > SINGULAR * minors * trace
        ? Math.sqrt(minors / determinant)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the bound on x and y alone. An unknown height raises it. */
  public double horizontalRmse() {
    return dimensions == 3 && zz > SINGULAR * (xx + yy)
        ? planarRmse(xx - xz * xz / zz, xy - xz * yz / zz, yy - yz * yz / zz)
        : planarRmse(xx, xy, yy);
  }

  /** Returns the information along each principal axis, least first. */
  public double[] eigenvalues() {
    var decomposition = DecompositionFactory_DDRM.eig(dimensions, false, true);
    decomposition.decompose(matrix());
    double[] values =
        IntStream.range(0, dimensions)
            .mapToDouble(i -> decomposition.getEigenvalue(i).real)
            .toArray();
    Arrays.sort(values);
    return values;
  }

  public DMatrixRMaj matrix() {
    return dimensions == 2
        ? new DMatrixRMaj(2, 2, true, xx, xy, xy, yy)
        : new DMatrixRMaj(3, 3, true, xx, xy, xz, xy, yy, yz, xz, yz, zz);
  }

  private static double planarRmse(double xx, double xy, double yy) {
    return new LogRangeBound(xx, xy, yy).rmse();
  }
}
