package dev.fieldfix.bounds;

import dev.fieldfix.estimate.cooperative.RaisedCosine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * The four bounds of Fontanella, Nicoli and Vandendorpe on a cooperating network, on a line or in
 * the plane. Each direction of a link is measured once with the deviation σ. BCRB ≤ MCRB ≤ ACRB.
 */
public final class NetworkBounds {
  /** Against unit weights, a variance above this means that the matrix is singular. */
  private static final double SINGULAR = 1e9;

  /** Each node's least mean squared error, in m²; infinite if the network cannot be solved. */
  public record Bound(List<Double> variances) {
    /** Returns the RMSE over all nodes: the root of the paper's printed tr/n. */
    public double metres() {
      return Math.sqrt(variances.stream().mapToDouble(Double::doubleValue).average().orElse(0));
    }

    public double metres(int node) {
      return Math.sqrt(variances.get(node));
    }

    public boolean isFinite() {
      return Double.isFinite(metres());
    }

    /** Returns the bound for a σ that is larger by a factor; not for the BCRB. */
    public Bound scaled(double factor) {
      return new Bound(variances.stream().map(v -> v * factor * factor).toList());
    }
  }

  /** The ACRB, its standard error, and the share of layouts left out as singular. */
  public record Average(Bound bound, double errorMetres, double singularShare) {}

  private final Deployment deployment;
  private final int dims;
  private final int nodes;

  public NetworkBounds(Deployment deployment) {
    this.deployment = deployment;
    dims = deployment.dimensions();
    nodes = deployment.planned().size();
    if (dims > 2) {
      throw new IllegalArgumentException("these bounds are for a line or a plane");
    }
  }

  /** Returns the CRB of one layout of the nodes. */
  public Bound crb(List<double[]> layout, double sigma) {
    return invert(information(layout, false), sigma, 0);
  }

  /** Returns the modified bound, the inverse of the mean information. */
  public Bound mcrb(double sigma) {
    return invert(information(deployment.planned(), true), sigma, 0);
  }

  /** Returns the Bayesian bound, which adds the prior's information. */
  public Bound bcrb(double sigma) {
    return invert(
        information(deployment.planned(), true),
        sigma,
        RaisedCosine.information(deployment.halfWidthMetres()));
  }

  /**
   * Returns the CRB averaged over the drawn layouts that can be solved. In the plane a few nearly
   * flat layouts can dominate it, which its standard error then shows.
   */
  public Average acrb(double sigma, int layouts, SplittableRandom random) {
    double[] sums = new double[nodes];
    double fourths = 0;
    int solved = 0;
    for (int n = 0; n < layouts; n++) {
      Bound bound = crb(deployment.draw(random), sigma);
      if (bound.isFinite()) {
        Arrays.setAll(sums, i -> sums[i] + bound.variances.get(i));
        fourths += Math.pow(bound.metres(), 4);
        solved++;
      }
    }
    int count = solved;
    var mean =
        new Bound(
            Arrays.stream(sums)
                .mapToObj(s -> count == 0 ? Double.POSITIVE_INFINITY : s / count)
                .toList());
    double spread = Math.sqrt(Math.max(0, fourths / count - Math.pow(mean.metres(), 4)) / count);
    return new Average(mean, spread / (2 * mean.metres()), 1 - (double) solved / layouts);
  }

  /** Returns Λ, which is the Fisher information times σ²/2, or its mean over the deployment. */
  private DMatrixRMaj information(List<double[]> layout, boolean mean) {
    List<double[]> points = new ArrayList<>(layout);
    points.addAll(deployment.anchors());
    var lambda = new DMatrixRMaj(nodes * dims, nodes * dims);
    double[] apart = new double[dims];
    for (int a = 0; a < nodes; a++) {
      for (int b = a + 1; b < points.size(); b++) {
        double squared = 0;
        for (int k = 0; k < dims; k++) {
          apart[k] = points.get(a)[k] - points.get(b)[k];
          squared += apart[k] * apart[k];
        }
        if (mean) {
          add(
              lambda,
              a,
              b,
              LinkExpectation.of(
                  apart, b >= nodes, deployment.halfWidthMetres(), deployment.reachMetres()));
        } else if (squared > 0 && Math.sqrt(squared) <= deployment.reachMetres()) {
          var block = new DMatrixRMaj(dims, dims);
          for (int i = 0; i < dims * dims; i++) {
            block.data[i] = apart[i / dims] * apart[i % dims] / squared;
          }
          add(lambda, a, b, block);
        }
      }
    }
    return lambda;
  }

  private void add(DMatrixRMaj lambda, int a, int b, DMatrixRMaj block) {
    for (int i = 0; i < dims; i++) {
      for (int j = 0; j < dims; j++) {
        lambda.add(a * dims + i, a * dims + j, block.get(i, j));
        if (b < nodes) {
          lambda.add(b * dims + i, b * dims + j, block.get(i, j));
          lambda.add(a * dims + i, b * dims + j, -block.get(i, j));
          lambda.add(b * dims + i, a * dims + j, -block.get(i, j));
        }
      }
    }
  }

  private Bound invert(DMatrixRMaj lambda, double sigma, double priorInformation) {
    double linkVariance = sigma * sigma / 2;
    for (int i = 0; i < lambda.numRows; i++) {
      lambda.add(i, i, priorInformation * linkVariance);
    }
    var solver = LinearSolverFactory_DDRM.chol(lambda.numRows);
    var inverse = new DMatrixRMaj(lambda.numRows, lambda.numRows);
    boolean regular = solver.setA(lambda);
    if (regular) {
      solver.invert(inverse);
      regular = CommonOps_DDRM.trace(inverse) < SINGULAR || priorInformation > 0;
    }
    double[] variances = new double[nodes];
    for (int i = 0; i < inverse.numRows; i++) {
      variances[i / dims] += regular ? linkVariance * inverse.get(i, i) : Double.POSITIVE_INFINITY;
    }
    return new Bound(Arrays.stream(variances).boxed().toList());
  }
}
