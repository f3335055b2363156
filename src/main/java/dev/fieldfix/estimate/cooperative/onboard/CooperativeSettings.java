package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Space;

/**
 * How a node cooperates.
 *
 * @param standing whether no node moves, so that ranges never grow old
 * @param particles how many each neighbour proposes in a search of the plane; four times that in 3D
 * @param neighbours the most links kept, anchors included
 */
public record CooperativeSettings(
    Space space, boolean standing, Window window, int particles, int neighbours) {
  /** The time from one belief to the next. */
  public static final long ROUND_NANOS = 100_000_000L;

  public static final int LEAST_PARTICLES = 16;
  public static final int MOST_PARTICLES = 1000;
  public static final int LEAST_NEIGHBOURS = 4;
  public static final int MOST_NEIGHBOURS = 128;

  public CooperativeSettings {
    require("particles", particles, LEAST_PARTICLES, MOST_PARTICLES);
    require("neighbours", neighbours, LEAST_NEIGHBOURS, MOST_NEIGHBOURS);
  }

  private static void require(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          name + " on a node must be from " + least + " to " + most + ", not " + value);
    }
  }

  /** Returns the defaults, for nodes that may move. */
  public static CooperativeSettings of(Space space) {
    return new CooperativeSettings(space, false, Window.TRIANGULAR, 48, 32);
  }

  public CooperativeSettings withStanding(boolean still) {
    return new CooperativeSettings(space, still, window, particles, neighbours);
  }

  public CooperativeSettings withWindow(Window shape) {
    return new CooperativeSettings(space, standing, shape, particles, neighbours);
  }

  public CooperativeSettings withParticles(int count) {
    return new CooperativeSettings(space, standing, window, count, neighbours);
  }

  public CooperativeSettings withNeighbours(int count) {
    return new CooperativeSettings(space, standing, window, particles, count);
  }
}
