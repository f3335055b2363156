package dev.fieldfix.sim;

/** A body that is somewhere else from a time on. */
record Shifted(Body body, long fromNanos, double dx, double dy) implements Body {
  @Override
  public double x(long timeNanos) {
    return body.x(timeNanos) + (timeNanos >= fromNanos ? dx : 0);
  }

  @Override
  public double y(long timeNanos) {
    return body.y(timeNanos) + (timeNanos >= fromNanos ? dy : 0);
  }

  @Override
  public double z(long timeNanos) {
    return body.z(timeNanos);
  }
}
