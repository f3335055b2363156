package dev.fieldfix.estimate.cooperative.survey;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The shift and turn, or reflection, that best lays some points on others (Procrustes). */
public final class Alignment {
  private final double[] fromCentre;
  private final double[] toCentre;
  private final DMatrixRMaj turn;

  /** Fits two equally long lists of at least one point. */
  public Alignment(List<double[]> from, List<double[]> to) {
    fromCentre = Points.centre(from);
    toCentre = Points.centre(to);
    int dims = fromCentre.length;
    double[][] cross = new double[dims][dims];
    for (int n = 0; n < from.size(); n++) {
      for (int i = 0; i < dims; i++) {
        for (int j = 0; j < dims; j++) {
          cross[i][j] += (to.get(n)[i] - toCentre[i]) * (from.get(n)[j] - fromCentre[j]);
        }
      }
    }
    var svd = DecompositionFactory_DDRM.svd(true, true, false);
    svd.decompose(new DMatrixRMaj(cross));
    turn = CommonOps_DDRM.multTransB(svd.getU(null, false), svd.getV(null, false), null);
  }

  public double[] apply(double[] point) {
    double[] moved = toCentre.clone();
    for (int i = 0; i < moved.length; i++) {
      for (int j = 0; j < moved.length; j++) {
        moved[i] += turn.get(i, j) * (point[j] - fromCentre[j]);
      }
    }
    return moved;
  }
}
