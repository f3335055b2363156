package dev.fieldfix.driver.adc;

import dev.fieldfix.model.Level;

/**
 * Follows a sensor's noise floor: the quietest stretch of 4 s in the last ten minutes.
 *
 * <p>A source that is going away makes each new stretch the quietest. So the floor is known only
 * while a stretch beside the quietest is as quiet, or once that has stood for a minute.
 */
final class NoiseFloor {
  /** Below this much over the floor, the noise is louder than the source. */
  static final double MARGIN_DECIBELS = 3;

  private static final double STRETCH_SECONDS = 4;
  private static final int FEWEST_WINDOWS = 4;
  private static final int STRETCHES = 150;
  private static final int SETTLED_STRETCHES = 15;
  private static final double STEADY_DECIBELS = 0.7;

  private final int windowsPerStretch;

  /** Mean levels, newest first. */
  private final double[] stretches = new double[STRETCHES];

  private int size;
  private int windows;
  private double sum;
  private double decibels = Double.NaN;

  NoiseFloor(double windowSeconds) {
    windowsPerStretch = Math.max(FEWEST_WINDOWS, (int) Math.round(STRETCH_SECONDS / windowSeconds));
  }

  /** Fills in a level's floor, which may be NaN, and its bound. */
  static void mark(Level level, double floorDecibels, boolean clipped) {
    level.floorDecibels = floorDecibels;
    if (clipped) {
      level.bound = Level.Bound.CLIPPED;
    } else {
      boolean faint = level.decibels < floorDecibels + MARGIN_DECIBELS;
      level.bound = faint ? Level.Bound.AT_FLOOR : Level.Bound.NONE;
    }
  }

  /** Takes a window's level, and returns the floor, or NaN while it is unknown. */
  double follow(double levelDecibels) {
    sum += levelDecibels;
    if (++windows == windowsPerStretch) {
      System.arraycopy(stretches, 0, stretches, 1, STRETCHES - 1);
      stretches[0] = sum / windows;
      size = Math.min(STRETCHES, size + 1);
      sum = 0;
      windows = 0;
      decibels = settle();
    }
    return decibels;
  }

  private double settle() {
    int quietest = 0;
    for (int i = 1; i < size; i++) {
      quietest = stretches[i] < stretches[quietest] ? i : quietest;
    }
    double floor = stretches[quietest];
    double newer = quietest > 0 ? stretches[quietest - 1] : Double.POSITIVE_INFINITY;
    double older = quietest + 1 < size ? stretches[quietest + 1] : Double.POSITIVE_INFINITY;
    boolean steady = Math.min(newer, older) - floor <= STEADY_DECIBELS;
    boolean confirms = Math.abs(floor - decibels) <= STEADY_DECIBELS;
    return steady || confirms || quietest >= SETTLED_STRETCHES ? floor : Double.NaN;
  }
}
