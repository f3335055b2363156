package dev.fieldfix.bounds.plan;

import dev.fieldfix.bounds.Spot;
import dev.fieldfix.model.Space;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A level rectangle at the height z, in metres. */
public record Area(double left, double bottom, double right, double top, double z) {
  /** A layout narrower than this share of its length is taken to be a line. */
  private static final double THIN = 0.1;

  /**
   * Returns the space's area, or else the layout's bounding box. The box of a line of anchors is
   * widened to half its length.
   */
  public static Area of(Space space, List<Spot> layout, double z) {
    if (space.hasArea()) {
      return new Area(space.xMin(), space.yMin(), space.xMax(), space.yMax(), z);
    }
    DoubleSummaryStatistics x = layout.stream().mapToDouble(Spot::x).summaryStatistics();
    DoubleSummaryStatistics y = layout.stream().mapToDouble(Spot::y).summaryStatistics();
    double width = x.getMax() - x.getMin();
    double depth = y.getMax() - y.getMin();
    double length = Math.max(1, Math.max(width, depth));
    double padX = width < THIN * length ? length / 4 : 0;
    double padY = depth < THIN * length ? length / 4 : 0;
    return new Area(x.getMin() - padX, y.getMin() - padY, x.getMax() + padX, y.getMax() + padY, z);
  }

  /** Returns how many cells lie side by side, if there are about {@code cells} in all. */
  public int columns(int cells) {
    return count(cells, (right - left) / (top - bottom));
  }

  /** Returns the centres of about so many nearly square cells, row by row from the bottom. */
  List<Spot> centres(int cells) {
    return lattice(cells, 0.5, 0);
  }

  /** Returns their corners, the area's edges included. */
  List<Spot> corners(int cells) {
    return lattice(cells, 0, 1);
  }

  double diagonal() {
    return Math.hypot(right - left, top - bottom);
  }

  /** Returns the nearest position inside, at any height. */
  Spot clamp(double x, double y, double height) {
    return new Spot(Math.max(left, Math.min(right, x)), Math.max(bottom, Math.min(top, y)), height);
  }

  private List<Spot> lattice(int cells, double offset, int extra) {
    int columns = columns(cells);
    int rows = count(cells, (top - bottom) / (right - left));
    List<Spot> spots = new ArrayList<>();
    for (int row = 0; row < rows + extra; row++) {
      for (int column = 0; column < columns + extra; column++) {
        spots.add(
            new Spot(
                left + (right - left) * (column + offset) / columns,
                bottom + (top - bottom) * (row + offset) / rows,
                z));
      }
    }
    return spots;
  }

  private static int count(int cells, double aspect) {
    return (int) Math.max(2, Math.min(cells / 2, Math.round(Math.sqrt(cells * aspect))));
  }
}
