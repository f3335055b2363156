package dev.fieldfix.sim;

import java.util.SplittableRandom;

/** A smooth, seeded walk inside a box, at about the pace of a person. */
public final class Wander implements Body {
  /**
   * Two sine waves of unrelated periods, which together never leave {@code low} to {@code high}.
   */
  private record Sway(double low, double high, double rate, double phase, double secondPhase) {
    static Sway of(SplittableRandom random, double low, double high, double speed) {
      double rate = high > low ? 2 * speed / (high - low) * random.nextDouble(0.7, 1.3) : 0;
      return new Sway(
          low, high, rate, random.nextDouble(2 * Math.PI), random.nextDouble(2 * Math.PI));
    }

    double at(long timeNanos) {
      double angle = rate * timeNanos / 1e9;
      double swing =
          0.8 * StrictMath.sin(angle + phase) + 0.2 * StrictMath.sin(2.71 * angle + secondPhase);
      return (low + high + (high - low) * swing) / 2;
    }
  }

  private final Sway x;
  private final Sway y;
  private final double z;

  /** Walks at the height {@code z}, at roughly {@code speed} metres a second. */
  public Wander(
      long seed, double xMin, double yMin, double xMax, double yMax, double z, double speed) {
    SplittableRandom random = new SplittableRandom(seed);
    x = Sway.of(random, xMin, xMax, speed);
    y = Sway.of(random, yMin, yMax, speed);
    this.z = z;
  }

  @Override
  public double x(long timeNanos) {
    return x.at(timeNanos);
  }

  @Override
  public double y(long timeNanos) {
    return y.at(timeNanos);
  }

  @Override
  public double z(long timeNanos) {
    return z;
  }
}
