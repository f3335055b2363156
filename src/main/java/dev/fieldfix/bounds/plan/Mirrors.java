package dev.fieldfix.bounds.plan;

import dev.fieldfix.bounds.Information;
import dev.fieldfix.bounds.Spot;
import dev.fieldfix.model.Space;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * Finds second positions that fit alike, which a local bound cannot show: the reflection in a line
 * or plane of anchors and, for a source of unknown power, the inversion in a circle of sensors.
 */
record Mirrors(List<Spot> layout, Sensing sensing, Space space) {
  /** Below this chi-squared, one round picks the wrong image in more than 1 case in 15. */
  private static final double LEAST_CONTRAST = 9;

  /** An image within this many bounds is just part of the error. */
  private static final double APART_BOUNDS = 2;

  /** How a position can have a twin. */
  enum Kind {
    LINE,
    PLANE,
    CIRCLE
  }

  /** Returns the share of spots, from 0 to 1, with a twin of one kind inside the space. */
  double share(Kind kind, List<Spot> spots) {
    return (double) spots.parallelStream().filter(at -> hasTwin(kind, at)).count() / spots.size();
  }

  private boolean hasTwin(Kind kind, Spot at) {
    List<Spot> anchors =
        sensing.inReach(layout, at).stream()
            .filter(anchor -> sensing.geometry().meanHeard(List.of(anchor), at) > 0.01)
            .toList();
    boolean applies =
        switch (kind) {
          case LINE -> anchors.size() >= 2;
          case PLANE -> anchors.size() >= 3 && space.dimensions() == 3;
          case CIRCLE -> anchors.size() >= 3 && sensing instanceof EnergySensing;
        };
    if (!applies) {
      return false;
    }
    Spot twin = kind == Kind.CIRCLE ? inverted(anchors, at) : reflected(anchors, at, kind);
    Information round = sensing.information(anchors, at);
    double bound = kind == Kind.PLANE ? round.rmse() : round.horizontalRmse();
    Spot between =
        new Spot((at.x() + twin.x()) / 2, (at.y() + twin.y()) / 2, (at.z() + twin.z()) / 2);
    double contrast = sensing.contrast(anchors, at, twin);
    // With no worse fit between them, the two are one long valley.
    return holds(twin)
        && twin.distance(at) > APART_BOUNDS * bound
        && contrast < Math.min(LEAST_CONTRAST, sensing.contrast(anchors, at, between));
  }

  private boolean holds(Spot at) {
    boolean level = space.dimensions() == 2 || (space.zMin() <= at.z() && at.z() <= space.zMax());
    return level
        && space.xMin() <= at.x()
        && at.x() <= space.xMax()
        && space.yMin() <= at.y()
        && at.y() <= space.yMax();
  }

  /** Reflects in the anchors' best plane, which for a line is upright. */
  private static Spot reflected(List<Spot> anchors, Spot at, Kind kind) {
    Spot centre = centre(anchors);
    Information scatter = Information.none(kind == Kind.PLANE ? 3 : 2);
    for (Spot anchor : anchors) {
      scatter = scatter.plus(1, anchor.minus(centre));
    }
    DMatrixRMaj least = SingularOps_DDRM.nullspaceSVD(scatter.matrix(), 1);
    Spot normal = new Spot(least.get(0), least.get(1), kind == Kind.PLANE ? least.get(2) : 0);
    if (kind == Kind.PLANE && Math.abs(normal.z()) < 0.5) {
      return at; // An upright plane is a line of anchors.
    }
    double twice = 2 * normal.dot(at.minus(centre));
    return at.minus(new Spot(twice * normal.x(), twice * normal.y(), twice * normal.z()));
  }

  /** Inverts in the circle x² + y² = 2ax + 2by + c that fits the sensors best. */
  private static Spot inverted(List<Spot> sensors, Spot at) {
    Spot centre = centre(sensors);
    List<Spot> offsets = sensors.stream().map(sensor -> sensor.minus(centre)).toList();
    DMatrixRMaj design =
        new DMatrixRMaj(
            offsets.stream()
                .map(u -> new double[] {2 * u.x(), 2 * u.y(), 1})
                .toArray(double[][]::new));
    DMatrixRMaj squares = new DMatrixRMaj(offsets.size(), 1);
    IntStream.range(0, offsets.size())
        .forEach(i -> squares.set(i, offsets.get(i).dot(offsets.get(i))));
    DMatrixRMaj fit = new DMatrixRMaj(3, 1);
    if (!CommonOps_DDRM.solve(design, squares, fit)) {
      return at;
    }
    Spot middle = new Spot(fit.get(0), fit.get(1), 0);
    Spot u = at.minus(centre).minus(middle);
    double stretch = (fit.get(2) + middle.dot(middle)) / u.dot(u) - 1;
    return new Spot(at.x() + stretch * u.x(), at.y() + stretch * u.y(), 0);
  }

  private static Spot centre(List<Spot> spots) {
    return new Spot(
        spots.stream().mapToDouble(Spot::x).sum() / spots.size(),
        spots.stream().mapToDouble(Spot::y).sum() / spots.size(),
        spots.stream().mapToDouble(Spot::z).sum() / spots.size());
  }
}
