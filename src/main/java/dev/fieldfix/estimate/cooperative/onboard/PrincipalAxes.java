package dev.fieldfix.estimate.cooperative.onboard;

/** The eigenvectors of a {@link Symmetric}, by Jacobi rotations. In the plane, the third is z. */
final class PrincipalAxes {
  private static final int SWEEPS_IN_3D = 4;

  private final Vector[] axes = {new Vector(), new Vector(), new Vector()};
  private final Vector scratch = new Vector();

  void find(Symmetric matrix, int dimensions) {
    axes[0].set(1, 0, 0);
    axes[1].set(0, 1, 0);
    axes[2].set(0, 0, 1);
    rotate(matrix, axes[0], axes[1]);
    for (int sweep = 0; dimensions == 3 && sweep < SWEEPS_IN_3D; sweep++) {
      rotate(matrix, axes[0], axes[2]);
      rotate(matrix, axes[1], axes[2]);
      rotate(matrix, axes[0], axes[1]);
    }
  }

  Vector axis(int index) {
    return axes[index];
  }

  private void rotate(Symmetric matrix, Vector p, Vector q) {
    double coupling = matrix.times(p, scratch).dot(q);
    if (coupling == 0) {
      return;
    }
    double theta = (matrix.along(q) - matrix.along(p)) / (2 * coupling);
    double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    double cosine = 1 / Math.sqrt(tangent * tangent + 1);
    scratch.set(p);
    p.add(-tangent, q).scale(cosine);
    q.add(tangent, scratch).scale(cosine);
  }
}
