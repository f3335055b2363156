package dev.fieldfix.estimate.cooperative.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.Space;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class NormalEquationsTest {
  @Test
  void theSparseMarginalsEqualThoseOfTheDenseInverse() {
    Field field = new Field(1).grid(6, 5, (i, j) -> true);
    int size = field.points.size();
    List<Edge> edges =
        field.links().stream().map(l -> new Edge(l.from() - 1, l.to() - 1, l, 0)).toList();
    var graph = new Graph(2, IntStream.range(0, size).toArray(), edges, new Limits(Space.PLANE));
    var layout =
        new Layout(
            field.points.stream().map(p -> new double[] {p[0], p[1]}).toArray(double[][]::new), 0);
    var sparse = new NormalEquations(graph, false);
    DMatrixRMaj dense = CommonOps_DDRM.identity(2 * size + 1);
    IntStream.rangeClosed(0, 2 * size).forEach(i -> sparse.addPrior(i, 0, 1));
    for (Edge edge : edges) {
      sparse.add(edge, layout, 1, 0);
      var row = new DMatrixRMaj(1, dense.numCols);
      for (int k = 0; k < 2; k++) {
        double slope =
            (layout.points[edge.a][k] - layout.points[edge.b][k]) / layout.distance(edge);
        row.set(sparse.index(edge.a, k), slope);
        row.set(sparse.index(edge.b, k), -slope);
      }
      row.set(sparse.offset, 1);
      CommonOps_DDRM.multAddTransA(row, row, dense);
    }
    assertThat(sparse.factorise()).isTrue();
    sparse.invert();
    CommonOps_DDRM.invert(dense);
    for (int i = 0; i < 4 * size; i++) {
      int node = i / 4;
      assertThat(sparse.covariance(node)[i % 2][i / 2 % 2])
          .isCloseTo(
              dense.get(sparse.index(node, i % 2), sparse.index(node, i / 2 % 2)), within(1e-10));
    }
  }
}
