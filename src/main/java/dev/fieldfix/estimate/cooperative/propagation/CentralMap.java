package dev.fieldfix.estimate.cooperative.propagation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** The maximum of the whole posterior, by damped Newton from the priors' centres and draws. */
final class CentralMap {
  private static final int DRAWN_STARTS = 7;
  private static final int MOST_STEPS = 60;
  private static final int HALVINGS = 25;

  /** The share of a prior's half-width that a step keeps clear of its edge. */
  private static final double MARGIN = 1e-4;

  private final Network network;
  private final List<Prior> priors;
  private final int dims;
  private final DMatrixRMaj hessian;
  private final DMatrixRMaj descent;
  private final LinearSolverDense<DMatrixRMaj> solver;

  CentralMap(Network network) {
    this.network = network;
    priors = network.priors();
    dims = network.dimensions();
    hessian = new DMatrixRMaj(dims * priors.size(), dims * priors.size());
    descent = new DMatrixRMaj(hessian.numRows, 1);
    solver = LinearSolverFactory_DDRM.chol(hessian.numRows);
  }

  Estimates solve(SplittableRandom random) {
    double[][] best = descend(priors.stream().map(Prior::centre).toArray(double[][]::new));
    for (int start = 0; start < DRAWN_STARTS; start++) {
      double[][] found =
          descend(priors.stream().map(p -> p.sample(random)).toArray(double[][]::new));
      best = cost(found) < cost(best) ? found : best;
    }
    return new Estimates(List.of(best), 0, true);
  }

  private double[][] descend(double[][] start) {
    double[][] points = start;
    double cost = cost(points);
    var step = new DMatrixRMaj(descent.numRows, 1);
    for (int i = 0; i < MOST_STEPS; i++) {
      linearise(points);
      if (!solver.setA(hessian)) {
        break;
      }
      solver.solve(descent, step);
      double[][] next = moved(points, step, 1);
      for (int halving = 1; halving <= HALVINGS && !(cost(next) <= cost); halving++) {
        next = moved(points, step, Math.scalb(1.0, -halving));
      }
      double gain = cost - cost(next);
      points = gain > 0 ? next : points;
      cost = cost(points);
      if (!(gain > 1e-6 * (1 + cost - priorFloor()))) {
        break;
      }
    }
    return points;
  }

  /** Returns the least that the priors can cost. */
  private double priorFloor() {
    return priors.stream().mapToDouble(prior -> priorCost(prior, prior.centre())).sum();
  }

  private double priorCost(Prior prior, double[] point) {
    double sum = 0;
    for (int k = 0; k < dims && !prior.isPoint(); k++) {
      sum -= Math.log(prior.density(k, point[k]));
    }
    return sum;
  }

  private double cost(double[][] points) {
    double sum = 0;
    for (Network.Link link : network.links()) {
      double u = residual(link, points) / link.sigma();
      sum += u * u / 2;
    }
    for (int node = 0; node < points.length; node++) {
      sum += priorCost(priors.get(node), points[node]);
    }
    return sum;
  }

  private double residual(Network.Link link, double[][] points) {
    return (link.fromA() + link.fromB()) / 2 - distance(link, points);
  }

  private double distance(Network.Link link, double[][] points) {
    double squared = 1e-18;
    for (int k = 0; k < dims; k++) {
      double apart = points[link.a()][k] - points[link.b()][k];
      squared += apart * apart;
    }
    return Math.sqrt(squared);
  }

  /** On a line this Hessian is exact; elsewhere it leaves out the curvature of the distance. */
  private void linearise(double[][] points) {
    hessian.zero();
    descent.zero();
    int[] index = new int[2 * dims];
    double[] row = new double[2 * dims];
    for (Network.Link link : network.links()) {
      double distance = distance(link, points);
      for (int k = 0; k < dims; k++) {
        double slope = (points[link.a()][k] - points[link.b()][k]) / (distance * link.sigma());
        index[k] = link.a() * dims + k;
        index[dims + k] = link.b() * dims + k;
        row[k] = priors.get(link.a()).isPoint() ? 0 : slope;
        row[dims + k] = priors.get(link.b()).isPoint() ? 0 : -slope;
      }
      for (int i = 0; i < row.length; i++) {
        descent.add(index[i], 0, row[i] * residual(link, points) / link.sigma());
        for (int j = 0; j < row.length; j++) {
          hessian.add(index[i], index[j], row[i] * row[j]);
        }
      }
    }
    for (int i = 0; i < descent.numRows; i++) {
      Prior prior = priors.get(i / dims);
      double value = points[i / dims][i % dims];
      if (prior.isPoint()) {
        hessian.set(i, i, 1);
      } else {
        double width = prior.halfWidth(i % dims);
        double inwards = prior.centre()[i % dims] - value;
        boolean pressed =
            Math.abs(inwards) > (1 - 2 * MARGIN) * width
                && inwards * descent.get(i) < 0
                && !prior.isRaisedCosine();
        descent.add(i, 0, -prior.slope(i % dims, value));
        // A flat prior still has to keep the matrix regular, and to hold a node that is at its
        // edge.
        hessian.add(
            i, i, pressed ? 1e12 : Math.max(prior.curvature(i % dims, value), 1 / (width * width)));
      }
    }
  }

  private double[][] moved(double[][] points, DMatrixRMaj step, double share) {
    double[][] next = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < step.numRows; i++) {
      Prior prior = priors.get(i / dims);
      int k = i % dims;
      double margin = MARGIN * prior.halfWidth(k);
      double value = points[i / dims][k] + share * step.get(i);
      next[i / dims][k] = Math.max(prior.low(k) + margin, Math.min(prior.high(k) - margin, value));
    }
    return next;
  }
}
