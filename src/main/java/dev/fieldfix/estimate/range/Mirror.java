package dev.fieldfix.estimate.range;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** Looks for a second position that fits a snapshot: the image in its anchors' line or plane. */
final class Mirror {
  /** Anchors that stray less than this from a line or plane, as an RMS, cannot tell its sides. */
  private static final double FLAT_METRES = 0.03;

  /** Positions closer than this, or than the fit's own error, are one position. */
  private static final double DISTINCT_METRES = 0.5;

  /** The image, after {@link #find}. */
  final Fit image = new Fit();

  /** The unit normal of the line or plane. */
  final Point normal = new Point();

  private final Snapshot ranges;
  private final Point centre = new Point();
  private final Point offset = new Point();
  private final Symmetric3 scatter = new Symmetric3();
  private final Symmetric3 spread = new Symmetric3();
  private final DMatrixRMaj work;
  private final DMatrixRMaj axes;
  private final SingularValueDecomposition_F64<DMatrixRMaj> svd;
  private double decomposed = Double.NaN;
  private boolean flat;
  private boolean ring;

  Mirror(Snapshot ranges) {
    this.ranges = ranges;
    int n = ranges.region.dimensions;
    work = new DMatrixRMaj(n, n);
    axes = new DMatrixRMaj(n, n);
    svd = DecompositionFactory_DDRM.svd(n, n, false, true, true);
    // EJML sizes its buffers on first use, which must not wait until the node is running.
    decompose();
  }

  /** Returns whether a fit has an image apart from itself, however well that image fits. */
  boolean find(Fit fit) {
    if (fit.agreeing() < 2) {
      return false;
    }
    fitPlane(fit.inliers);
    image.at.setTo(fit.at).add(-2 * offset.setDifference(fit.at, centre).dot(normal), normal);
    if (flat) {
      ranges.score(image);
      // Close to the plane both sides are one, unless nothing confines the node to either.
      boolean open =
          ranges.region.outsideSquared(offset.setTo(image.at).add(1, normal)) == 0
              && ranges.region.outsideSquared(offset.setTo(image.at).add(-1, normal)) == 0;
      return open || image.at.distanceTo(fit.at) > DISTINCT_METRES;
    }
    ranges.refine(image, fit.inliers);
    double apart = offset.setDifference(image.at, fit.at).length();
    if (apart < DISTINCT_METRES) {
      return false;
    }
    ranges.covariance(fit, spread);
    return apart * apart > 9 * spread.along(offset) / (apart * apart);
  }

  /** Returns whether the anchors last seen lie on a line or plane, so that no range can decide. */
  boolean isFlat() {
    return flat;
  }

  /** Returns whether they lie on a line in 3D, so that a whole circle of positions fits. */
  boolean isRing() {
    return ring;
  }

  /** Reflects a direction in the line or plane. */
  void reflect(Point direction) {
    direction.add(-2 * direction.dot(normal), normal);
  }

  private void fitPlane(int set) {
    int count = Integer.bitCount(set);
    centre.set(0, 0, 0);
    for (int rest = set; rest != 0; rest &= rest - 1) {
      centre.add(1.0 / count, ranges.anchor(Integer.numberOfTrailingZeros(rest)));
    }
    scatter.clear();
    for (int rest = set; rest != 0; rest &= rest - 1) {
      offset.setDifference(ranges.anchor(Integer.numberOfTrailingZeros(rest)), centre);
      scatter.addOuter(1.0 / count, offset.x, offset.y, offset.z);
    }
    // The anchors seldom change between calls, and the decomposition is most of the cost.
    double signature = scatter.along(offset.set(1, Math.E, Math.PI));
    if (signature != decomposed) {
      decomposed = signature;
      decompose();
    }
  }

  private void decompose() {
    boolean solid = ranges.region.isSolid();
    // A trace of height makes the normal of a line in 3D the horizontal one.
    double lift = 4 * FLAT_METRES * FLAT_METRES;
    work.set(0, 0, scatter.xx);
    work.set(1, 1, scatter.yy);
    setPair(0, 1, scatter.xy);
    if (solid) {
      work.set(2, 2, scatter.zz + lift);
      setPair(0, 2, scatter.xz);
      setPair(1, 2, scatter.yz);
    }
    svd.decompose(work);
    svd.getV(axes, false);
    double[] values = svd.getSingularValues();
    int least = 0;
    int thin = 0;
    for (int i = 0; i < axes.numCols; i++) {
      least = values[i] < values[least] ? i : least;
      thin += values[i] < 2 * lift ? 1 : 0;
    }
    normal.set(axes.get(0, least), axes.get(1, least), solid ? axes.get(2, least) : 0);
    flat = scatter.along(normal) < FLAT_METRES * FLAT_METRES;
    ring = thin > 1;
  }

  private void setPair(int i, int j, double value) {
    work.set(i, j, value);
    work.set(j, i, value);
  }
}
