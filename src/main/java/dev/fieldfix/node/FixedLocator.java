package dev.fieldfix.node;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Status;

/** The locator of an anchor: a node that is told where it is. {@code z} is NaN in 2D. */
public record FixedLocator(int node, double x, double y, double z) implements Locator {
  /** A tape measure's centimetre, squared. */
  private static final double VARIANCE = 1e-4;

  @Override
  public void locate(long timeNanos, Fix into) {
    into.setLost(timeNanos, node);
    into.status = Status.OK;
    into.x = x;
    into.y = y;
    into.z = z;
    into.covXx = VARIANCE;
    into.covXy = 0;
    into.covYy = VARIANCE;
    into.covZz = Double.isNaN(z) ? Double.NaN : VARIANCE;
  }
}
