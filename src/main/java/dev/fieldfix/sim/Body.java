package dev.fieldfix.sim;

/** Where something truly is, in metres, at any time. */
public interface Body {
  double x(long timeNanos);

  double y(long timeNanos);

  double z(long timeNanos);

  /** Returns the true distance to another body. */
  default double distanceTo(Body other, long timeNanos) {
    double dx = x(timeNanos) - other.x(timeNanos);
    double dy = y(timeNanos) - other.y(timeNanos);
    double dz = z(timeNanos) - other.z(timeNanos);
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** Returns a body that stands still. */
  static Body at(double x, double y, double z) {
    return new Body() {
      @Override
      public double x(long timeNanos) {
        return x;
      }

      @Override
      public double y(long timeNanos) {
        return y;
      }

      @Override
      public double z(long timeNanos) {
        return z;
      }
    };
  }
}
