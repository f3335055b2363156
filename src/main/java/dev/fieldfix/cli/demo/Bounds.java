package dev.fieldfix.cli.demo;

import dev.fieldfix.bounds.LogRangeBound;
import dev.fieldfix.bounds.LogRangeBound.Known;
import dev.fieldfix.estimate.energy.logrange.Point;
import dev.fieldfix.sim.Body;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The Cramér-Rao bounds of the field as it is at one moment. */
final class Bounds {
  /** In 1/m². It keeps a node with no links from making the others' bounds singular. */
  private static final double VAGUE = 1e-6;

  private Bounds() {}

  /**
   * Returns each node's least RMSE in metres, given one range on each link in use, with the error
   * that the ranges have had. All nodes but the anchors are unknown together.
   */
  static double[] ofNodes(List<DemoNode> nodes, long nowNanos) {
    int count = nodes.size();
    DMatrixRMaj information = CommonOps_DDRM.identity(2 * count);
    CommonOps_DDRM.scale(VAGUE, information);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        // Both ends of a DW1000 exchange report it, and only one end of a serial module's.
        if (nodes.get(i).witness().rangesTo(j, nowNanos)) {
          addLink(information, nodes, i, j, nowNanos);
        } else if (nodes.get(j).witness().rangesTo(i, nowNanos)) {
          addLink(information, nodes, j, i, nowNanos);
        }
      }
    }
    CommonOps_DDRM.invertSPD(information, information);
    double[] metres = new double[count];
    for (int i = 0; i < count; i++) {
      metres[i] = Math.sqrt(information.get(2 * i, 2 * i) + information.get(2 * i + 1, 2 * i + 1));
    }
    return metres;
  }

  /** Returns the source's least RMSE from one level a sensor, with power and exponent unknown. */
  static double ofSource(long nowNanos) {
    List<Point> sensors =
        Field.sensors().stream().map(sensor -> placeOf(sensor.body(), nowNanos)).toList();
    Point source = placeOf(Field.VEHICLE, nowNanos);
    return LogRangeBound.ofDecibels(
            sensors, source, Geophone.EXPONENT, Geophone.SIGMA_DECIBELS, Known.NOTHING)
        .rmse();
  }

  private static Point placeOf(Body body, long nowNanos) {
    return new Point(body.x(nowNanos), body.y(nowNanos));
  }

  private static void addLink(
      DMatrixRMaj information, List<DemoNode> nodes, int from, int to, long nowNanos) {
    Body here = nodes.get(from).member().body();
    Body there = nodes.get(to).member().body();
    double scale =
        here.distanceTo(there, nowNanos) * Math.sqrt(nodes.get(from).witness().rangeVariance());
    double dx = (here.x(nowNanos) - there.x(nowNanos)) / scale;
    double dy = (here.y(nowNanos) - there.y(nowNanos)) / scale;
    int[] index = {2 * from, 2 * from + 1, 2 * to, 2 * to + 1};
    double[] slope = {dx, dy, -dx, -dy};
    int first = nodes.get(from).member().isAnchor() ? 2 : 0;
    int end = nodes.get(to).member().isAnchor() ? 2 : 4;
    for (int row = first; row < end; row++) {
      for (int column = first; column < end; column++) {
        information.add(index[row], index[column], slope[row] * slope[column]);
      }
    }
  }
}
