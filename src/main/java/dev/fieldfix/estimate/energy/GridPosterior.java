package dev.fieldfix.estimate.energy;

import java.util.function.DoubleBinaryOperator;

/**
 * Integrates a density over the plane. It zooms a grid onto the mass, then splits the cells that
 * still hold much of it, so that both a sharp peak and several far apart are resolved.
 */
final class GridPosterior implements Cloud {
  /** Cells this far below the peak, in log density, are left outside when zooming. */
  private static final double NEGLIGIBLE = 11;

  private static final int MAX_ZOOMS = 6;
  private static final int MAX_SPLITS = 6;
  private static final double HEAVY_SHARE = 0.08;

  /** A mean this far below the peak, in log density, lies in a valley between separate modes. */
  private static final double VALLEY = 6;

  private static final double RIVAL_SHARE = 0.15;

  final Gaussian whole = new Gaussian();

  /** The part on the peak's side of the mean. Set by {@link #isAmbiguous}. */
  final Gaussian likeliest = new Gaussian();

  private final int side;
  private final double[] x;
  private final double[] y;
  private final double[] scale;
  private final double[] logDensity;
  private final double[] share;
  private final Box box = new Box();
  private final Box mass = new Box();
  private int size;
  private int peak;
  private int zooms;
  private int splits;
  private double logIntegral;

  GridPosterior(int side) {
    this.side = side;
    int capacity = side * side + 3 * MAX_SPLITS * (int) (1 / HEAVY_SHARE + 1);
    x = new double[capacity];
    y = new double[capacity];
    scale = new double[capacity];
    logDensity = new double[capacity];
    share = new double[capacity];
  }

  /** Starts to integrate over a box. */
  void begin(Box within) {
    box.setTo(within);
    size = zooms = splits = 0;
  }

  /**
   * Goes on integrating the exponential of a function, by so many cells of the grid or one round of
   * splits. Returns whether it is done.
   */
  boolean advance(DoubleBinaryOperator function, int mostCells) {
    if (size < side * side) {
      fill(function, mostCells);
      return false;
    }
    if (splits++ < MAX_SPLITS && split(function)) {
      weigh();
      return false;
    }
    summarise();
    return true;
  }

  double logIntegral() {
    return logIntegral;
  }

  private void summarise() {
    whole.clear();
    double cellArea = 0;
    for (int i = 0; i < size; i++) {
      whole.add(x[i], y[i], share[i]);
      cellArea += share[i] * scale[i] * scale[i];
    }
    whole.finish();
    // Keeps the covariance positive when all the mass is in one row of cells.
    double blur = 1e-3 * cellArea / (side * side);
    whole.xx += blur * box.width() * box.width();
    whole.yy += blur * box.height() * box.height();
  }

  private void fill(DoubleBinaryOperator function, int mostCells) {
    for (int end = size + Math.min(mostCells, side * side - size); size < end; size++) {
      int row = size / side;
      int column = size % side;
      put(
          size,
          box.xMin + (column + 0.5) * box.width() / side,
          box.yMin + (row + 0.5) * box.height() / side,
          1,
          function);
    }
    if (size == side * side) {
      findPeak();
      if (zooms++ < MAX_ZOOMS && zoom()) {
        size = 0;
      } else {
        weigh();
      }
    }
  }

  private void put(
      int cell, double atX, double atY, double cellScale, DoubleBinaryOperator function) {
    x[cell] = atX;
    y[cell] = atY;
    scale[cell] = cellScale;
    logDensity[cell] = function.applyAsDouble(atX, atY);
  }

  private void findPeak() {
    peak = 0;
    for (int i = 1; i < size; i++) {
      peak = logDensity[i] > logDensity[peak] ? i : peak;
    }
  }

  private boolean zoom() {
    mass.setEmpty().include(x[peak], y[peak]);
    for (int i = 0; i < size; i++) {
      if (logDensity[i] > logDensity[peak] - NEGLIGIBLE) {
        mass.include(x[i], y[i]);
      }
    }
    mass.grow(1.5 * box.width() / side, 1.5 * box.height() / side).clip(box);
    if (mass.width() * mass.height() > 0.5 * box.width() * box.height()) {
      return false;
    }
    box.setTo(mass);
    return true;
  }

  private boolean split(DoubleBinaryOperator function) {
    int before = size;
    for (int i = 0; i < before; i++) {
      if (share[i] > HEAVY_SHARE) {
        double half = scale[i] / 2;
        double dx = half * box.width() / side / 2;
        double dy = half * box.height() / side / 2;
        put(size++, x[i] - dx, y[i] + dy, half, function);
        put(size++, x[i] + dx, y[i] - dy, half, function);
        put(size++, x[i] + dx, y[i] + dy, half, function);
        put(i, x[i] - dx, y[i] - dy, half, function);
      }
    }
    return size > before;
  }

  private void weigh() {
    findPeak();
    double total = 0;
    for (int i = 0; i < size; i++) {
      share[i] = scale[i] * scale[i] * Math.exp(logDensity[i] - logDensity[peak]);
      total += share[i];
    }
    for (int i = 0; i < size; i++) {
      share[i] /= total;
    }
    logIntegral = logDensity[peak] + Math.log(total * box.width() * box.height() / (side * side));
  }

  /** Returns whether the function last integrated has separate modes of like mass. */
  boolean isAmbiguous(DoubleBinaryOperator function) {
    if (function.applyAsDouble(whole.x, whole.y) > logDensity[peak] - VALLEY) {
      return false;
    }
    likeliest.clear();
    for (int i = 0; i < size; i++) {
      if (onPeakSide(i)) {
        likeliest.add(x[i], y[i], share[i]);
      }
    }
    likeliest.finish();
    return likeliest.weight() < 1 - RIVAL_SHARE && likeliest.determinant() > 0;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double x(int cell) {
    return x[cell];
  }

  @Override
  public double y(int cell) {
    return y[cell];
  }

  @Override
  public double share(int cell) {
    return share[cell];
  }

  double cellWidth(int cell) {
    return scale[cell] * box.width() / side;
  }

  double cellHeight(int cell) {
    return scale[cell] * box.height() / side;
  }

  /** Drops all but the {@link #likeliest} part. */
  void keepLikeliest() {
    for (int i = 0; i < size; i++) {
      share[i] = onPeakSide(i) ? share[i] / likeliest.weight() : 0;
    }
  }

  private boolean onPeakSide(int cell) {
    return (x[cell] - whole.x) * (x[peak] - whole.x) + (y[cell] - whole.y) * (y[peak] - whole.y)
        >= 0;
  }
}
