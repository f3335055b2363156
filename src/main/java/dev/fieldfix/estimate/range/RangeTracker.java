package dev.fieldfix.estimate.range;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** Locates a node by least squares on its latest range to each anchor. */
public final class RangeTracker implements Locator {
  private final int self;
  private final Site site;
  private final Space space;
  private final double[] metres;
  private final long[] timeNanos;
  private final Health counts = new Health();
  private final DMatrix3x3 normal = new DMatrix3x3();
  private final DMatrix3x3 inverse = new DMatrix3x3();
  private final DMatrix3 gradient = new DMatrix3();
  private final DMatrix3 step = new DMatrix3();

  /** Makes the tracker of the node {@code self}. Anchors that a module reports go into the site. */
  public RangeTracker(int self, Site site, TrackerSettings settings, Outputs outputs) {
    this.self = self;
    this.site = site;
    space = settings.space();
    metres = new double[site.capacity()];
    timeNanos = new long[site.capacity()];
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    site.put(anchor, x, y, z);
  }

  @Override
  public void onRange(Range range) {
    int i = site.indexOf(range.otherEnd(self));
    if (i >= 0 && range.isPlausible()) {
      metres[i] = range.metres;
      timeNanos[i] = range.timeNanos;
      counts.used++;
    }
  }

  @Override
  public void count(Health into) {
    into.add(counts);
  }

  @Override
  public void locate(long now, Fix into) {
    into.setLost(now, self);
    boolean solid = space.dimensions() == 3;
    double x = site.x(0) + 0.3;
    double y = site.y(0) + 0.4;
    double z = solid ? Math.max(space.zMin(), Math.min(space.zMax(), 1)) : space.zMin();
    int heard = 0;
    for (int round = 0; round < 12; round++) {
      normal.setTo(0.01, 0, 0, 0, 0.01, 0, 0, 0, 0.01);
      gradient.setTo(0, 0, 0);
      heard = 0;
      for (int i = 0; i < site.size(); i++) {
        if (metres[i] != 0 && now - timeNanos[i] < 1_500_000_000L) {
          double dx = x - site.x(i);
          double dy = y - site.y(i);
          double dz = space.hasHeight() ? z - site.z(i) : 0;
          double r = Math.sqrt(dx * dx + dy * dy + dz * dz) + 1e-9;
          step.setTo(dx / r, dy / r, solid ? dz / r : 0);
          CommonOps_DDF3.multAddOuter(1, normal, 1, step, step, normal);
          CommonOps_DDF3.scale(metres[i] - r, step);
          CommonOps_DDF3.addEquals(gradient, step);
          heard++;
        }
      }
      CommonOps_DDF3.invert(normal, inverse);
      CommonOps_DDF3.mult(inverse, gradient, step);
      x += step.a1;
      y += step.a2;
      z += step.a3;
    }
    if (heard >= 3) {
      into.status = Status.OK;
      into.x = x;
      into.y = y;
      into.z = z;
      into.covXx = 0.01 * inverse.a11;
      into.covXy = 0.01 * inverse.a12;
      into.covYy = 0.01 * inverse.a22;
      into.covZz = solid ? 0.01 * inverse.a33 : Double.NaN;
    }
  }
}
