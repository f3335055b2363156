package dev.fieldfix.estimate.cooperative.survey;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * The sparse information matrix of a graph's coordinates, with the common offset last. It holds the
 * upper triangle alone.
 */
final class NormalEquations {
  /** The index of the common offset among the unknowns. */
  final int offset;

  private final Graph graph;
  private final boolean delays;
  private final int[] first;
  private final DMatrixSparseCSC matrix;
  private final CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
  private final double[] right;
  private final int[] rowIndex;
  private final double[] rowValue;
  private int rowLength;
  private double[] inverse = new double[0];

  /** With {@code delays}, each node has one more unknown, after its coordinates. */
  NormalEquations(Graph graph, boolean delays) {
    this.graph = graph;
    this.delays = delays;
    first = new int[graph.size];
    int count = 0;
    for (int node : Ordering.of(graph)) {
      first[node] = count;
      count += graph.freedom[node] + (delays ? 1 : 0);
    }
    for (int node = 0; delays && node < graph.size; node++) {
      first[node] = graph.freedom[node] == 0 ? count++ : first[node];
    }
    offset = count;
    right = new double[count + 1];
    rowIndex = new int[2 * graph.dims + 3];
    rowValue = new double[rowIndex.length];
    matrix = structure(count + 1);
  }

  private DMatrixSparseCSC structure(int size) {
    LongStream.Builder cells = LongStream.builder();
    for (long i = 0; i < size; i++) {
      cells.add(i * size + i);
    }
    Layout anywhere = new Layout(new double[graph.size][graph.dims], 0);
    for (Edge edge : graph.edges) {
      differentiate(edge, anywhere);
      for (int i = 0; i < rowLength; i++) {
        for (int j = 0; j < i; j++) {
          cells.add((long) rowIndex[i] * size + rowIndex[j]);
        }
      }
    }
    long[] sorted = cells.build().toArray();
    Arrays.sort(sorted);
    var pattern = new DMatrixSparseCSC(size, size, sorted.length);
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        pattern.nz_rows[pattern.nz_length++] = (int) (sorted[i] % size);
        pattern.col_idx[(int) (sorted[i] / size) + 1] = pattern.nz_length;
      }
    }
    pattern.indicesSorted = true;
    return pattern;
  }

  /** Returns the index of a coordinate that can move. */
  int index(int node, int axis) {
    return first[node] + axis;
  }

  int delayIndex(int node) {
    return first[node] + graph.freedom[node];
  }

  /** Returns the variance of one unknown, after {@link #invert}. */
  double variance(int index) {
    return inverseAt(index, index);
  }

  /** Returns how the unknowns follow a change in some links, after {@link #factorise}. */
  double[] response(List<Edge> edges, Layout layout, ToDoubleFunction<Edge> weightedChange) {
    Arrays.fill(right, 0);
    for (Edge edge : edges) {
      double pull = weightedChange.applyAsDouble(edge);
      differentiate(edge, layout);
      for (int i = 0; i < rowLength; i++) {
        right[rowIndex[i]] += pull * rowValue[i];
      }
    }
    return step();
  }

  void clear() {
    Arrays.fill(matrix.nz_values, 0, matrix.nz_length, 0);
    Arrays.fill(right, 0);
  }

  /** Adds a link, linearised at a layout, with a weight in m⁻². */
  void add(Edge edge, Layout layout, double weight, double residual) {
    differentiate(edge, layout);
    for (int i = 0; i < rowLength; i++) {
      right[rowIndex[i]] += weight * residual * rowValue[i];
      for (int j = 0; j <= i; j++) {
        matrix.nz_values[cell(matrix, rowIndex[j], rowIndex[i])] +=
            weight * rowValue[i] * rowValue[j];
      }
    }
  }

  /** Ties a link's ends together alike in every direction, with a weight in m⁻². */
  void addSpring(Edge edge, double weight) {
    for (int k = 0; k < graph.dims; k++) {
      int a = index(edge.a, k);
      int b = index(edge.b, k);
      if (k < graph.freedom[edge.a]) {
        addPrior(a, 0, weight);
      }
      if (k < graph.freedom[edge.b]) {
        addPrior(b, 0, weight);
      }
      if (k < Math.min(graph.freedom[edge.a], graph.freedom[edge.b])) {
        matrix.nz_values[cell(matrix, Math.min(a, b), Math.max(a, b))] -= weight;
      }
    }
  }

  /** Adds a cost on one unknown alone. */
  void addPrior(int index, double slope, double curvature) {
    right[index] -= slope;
    matrix.nz_values[matrix.col_idx[index + 1] - 1] += curvature;
  }

  /** Factorises, and returns false if the matrix is singular. */
  boolean factorise() {
    boolean regular = cholesky.decompose(matrix);
    cholesky.setStructureLocked(true);
    return regular;
  }

  /** Returns the Gauss-Newton step, after {@link #factorise}. */
  double[] step() {
    double[] step = right.clone();
    TriangularSolver_DSCC.solveL(cholesky.getL(), step);
    TriangularSolver_DSCC.solveTranL(cholesky.getL(), step);
    return step;
  }

  /**
   * Computes the inverse wherever the factor has an entry, by Takahashi's recurrence. That covers
   * every node and link, for about the cost of the factorisation.
   */
  void invert() {
    DMatrixSparseCSC l = cholesky.getL();
    inverse = new double[l.col_idx[l.numCols]];
    int[] place = new int[l.numCols];
    Arrays.fill(place, -1);
    for (int j = l.numCols - 1; j >= 0; j--) {
      int diagonal = l.col_idx[j];
      int end = l.col_idx[j + 1];
      for (int p = diagonal + 1; p < end; p++) {
        place[l.nz_rows[p]] = p;
      }
      for (int p = diagonal + 1; p < end; p++) {
        int k = l.nz_rows[p];
        inverse[p] -= l.nz_values[p] * inverse[l.col_idx[k]];
        for (int q = l.col_idx[k] + 1; q < l.col_idx[k + 1]; q++) {
          int shared = place[l.nz_rows[q]];
          if (shared >= 0) {
            inverse[shared] -= l.nz_values[p] * inverse[q];
            inverse[p] -= l.nz_values[shared] * inverse[q];
          }
        }
      }
      double pivot = l.nz_values[diagonal];
      double sum = 1 / pivot;
      for (int p = diagonal + 1; p < end; p++) {
        inverse[p] /= pivot;
        sum -= l.nz_values[p] * inverse[p];
        place[l.nz_rows[p]] = -1;
      }
      inverse[diagonal] = sum / pivot;
    }
  }

  /** Returns a node's marginal covariance, after {@link #invert}. */
  double[][] covariance(int node) {
    double[][] covariance = new double[graph.dims][graph.dims];
    for (int i = 0; i < graph.freedom[node]; i++) {
      for (int j = 0; j < graph.freedom[node]; j++) {
        covariance[i][j] = inverseAt(index(node, i), index(node, j));
      }
    }
    return covariance;
  }

  /** Returns the variance of a link's fitted value, after {@link #invert}. */
  double fittedVariance(Edge edge, Layout layout) {
    differentiate(edge, layout);
    double sum = 0;
    for (int i = 0; i < rowLength; i++) {
      for (int j = 0; j <= i; j++) {
        sum += (i == j ? 1 : 2) * rowValue[i] * rowValue[j] * inverseAt(rowIndex[i], rowIndex[j]);
      }
    }
    return sum;
  }

  private double inverseAt(int i, int j) {
    int cell = cell(cholesky.getL(), Math.max(i, j), Math.min(i, j));
    return cell < 0 ? 0 : inverse[cell];
  }

  private static int cell(DMatrixSparseCSC of, int row, int column) {
    return Arrays.binarySearch(of.nz_rows, of.col_idx[column], of.col_idx[column + 1], row);
  }

  /** Fills the link's row of the Jacobian, by rising index. */
  private void differentiate(Edge edge, Layout layout) {
    double distance = layout.distance(edge);
    int node = first[edge.a] < first[edge.b] ? edge.a : edge.b;
    rowLength = 0;
    for (int end = 0; end < 2; end++) {
      int other = edge.other(node);
      for (int k = 0; k < graph.freedom[node]; k++) {
        rowIndex[rowLength] = index(node, k);
        rowValue[rowLength++] = (layout.points[node][k] - layout.points[other][k]) / distance;
      }
      if (delays) {
        rowIndex[rowLength] = delayIndex(node);
        rowValue[rowLength++] = 1;
      }
      node = other;
    }
    rowIndex[rowLength] = offset;
    rowValue[rowLength++] = 1;
  }
}
