package dev.fieldfix.cli.demo;

import dev.fieldfix.sim.Body;

/** A vehicle that laps an oval, given by its centre and half-axes in metres. */
record Road(double centreX, double centreY, double halfX, double halfY, double lapSeconds)
    implements Body {
  @Override
  public double x(long timeNanos) {
    return centreX - halfX * StrictMath.cos(angle(timeNanos));
  }

  @Override
  public double y(long timeNanos) {
    return centreY - halfY * StrictMath.sin(angle(timeNanos));
  }

  @Override
  public double z(long timeNanos) {
    return Field.NODE_HEIGHT;
  }

  private double angle(long timeNanos) {
    return 2 * Math.PI * (timeNanos / 1e9) / lapSeconds;
  }
}
