package dev.fieldfix.estimate.cooperative.propagation;

import java.util.SplittableRandom;

/**
 * The proposal of PF-BP and NBP: a sender's particle, moved by the measured distance plus noise in
 * a random direction. On a line that is a fair sign. It can be kept to a cone about an axis.
 */
final class Shell {
  /** A proposal lies near the bell of its own particle, against which further ones are lost. */
  private static final int FELT_SIGMAS = 6;

  private final int dims;
  private final double metres;
  private final double sigma;
  private final double[] axis;
  private final double halfAngle;

  /** Takes a unit axis. A half angle of π allows every direction. */
  Shell(double metres, double sigma, double[] axis, double halfAngle) {
    this.metres = metres;
    this.sigma = sigma;
    this.axis = axis;
    this.halfAngle = halfAngle;
    dims = axis.length;
  }

  /** Returns one proposal for each particle. */
  Cloud propose(Cloud particles, SplittableRandom random) {
    var proposed = new Cloud(particles.size);
    for (int j = 0; j < particles.size; j++) {
      double length = Math.abs(metres + sigma * random.nextGaussian());
      double[] direction = direction(random);
      for (int k = 0; k < dims; k++) {
        proposed.axes[k][j] = particles.axes[k][j] + length * direction[k];
      }
    }
    return proposed;
  }

  private double[] direction(SplittableRandom random) {
    if (dims == 1) {
      return new double[] {random.nextBoolean() ? 1 : -1};
    }
    double share = random.nextDouble();
    double along = dims == 2 ? Math.cos(share * halfAngle) : 1 - share * (1 - Math.cos(halfAngle));
    double[] across = new double[dims];
    double onAxis = 0;
    double squared = 0;
    for (int k = 0; k < dims; k++) {
      across[k] = random.nextGaussian();
      onAxis += across[k] * axis[k];
      squared += across[k] * across[k];
    }
    double scale = Math.sqrt((1 - along * along) / Math.max(1e-300, squared - onAxis * onAxis));
    for (int k = 0; k < dims; k++) {
      across[k] = along * axis[k] + scale * (across[k] - onAxis * axis[k]);
    }
    return across;
  }

  /** Returns the density q of the proposals at each of them, up to a constant. */
  double[] density(Cloud particles, Cloud proposed) {
    double[] sums = new double[proposed.size];
    if (dims == 1 && LineSum.suits(particles, proposed, sigma)) {
      var line = new LineSum(particles, sigma, 0);
      for (int i = 0; i < sums.length; i++) {
        sums[i] =
            line.near(proposed.axes[0][i] - metres, FELT_SIGMAS)
                + line.near(proposed.axes[0][i] + metres, FELT_SIGMAS);
      }
      return sums;
    }
    double[] apart = new double[proposed.size];
    double[] along = alongAxis(proposed);
    double[] starts = alongAxis(particles);
    double least = halfAngle < Math.PI ? Math.cos(halfAngle) - 1e-6 : -2;
    double perSigma = 1 / sigma;
    for (int j = 0; j < particles.size; j++) {
      proposed.distances(particles, j, apart);
      for (int i = 0; i < sums.length; i++) {
        double rho = apart[i];
        double radial =
            Kernels.bell((rho - metres) * perSigma) + Kernels.bell((rho + metres) * perSigma);
        if (dims == 1) {
          sums[i] += radial;
        } else if (along[i] - starts[j] >= least * rho) {
          sums[i] += radial / (1e-9 + (dims == 2 ? rho : rho * rho));
        }
      }
    }
    return sums;
  }

  private double[] alongAxis(Cloud cloud) {
    double[] along = new double[cloud.size];
    for (int k = 0; k < dims; k++) {
      for (int i = 0; i < cloud.size; i++) {
        along[i] += axis[k] * cloud.axes[k][i];
      }
    }
    return along;
  }
}
