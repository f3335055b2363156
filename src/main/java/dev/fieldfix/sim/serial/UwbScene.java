package dev.fieldfix.sim.serial;

import dev.fieldfix.model.Clock;
import dev.fieldfix.sim.Body;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A tag among anchors, as an emulated module measures it. */
public final class UwbScene {
  /** What the surroundings do to a range. */
  @FunctionalInterface
  public interface Obstacles {
    /** Returns the metres added to the range to an anchor, or NaN if it does not answer. */
    double extraMetres(int address, long timeNanos);
  }

  record Anchor(int address, Body body) {}

  final Clock clock;
  final Body tag;
  final List<Anchor> anchors = new ArrayList<>();
  long periodNanos = 100_000_000;
  private final Random random;
  private double sigmaMetres = 0.05;
  private Obstacles obstacles = (address, timeNanos) -> 0;

  /** Makes a scene with 5 cm of noise and ten rounds a second. */
  public UwbScene(Clock clock, Body tag, long seed) {
    this.clock = clock;
    this.tag = tag;
    random = new Random(seed);
  }

  /** Adds an anchor. Modules with fixed slots take the address as the slot, from 0. */
  public UwbScene anchor(int address, Body body) {
    anchors.add(new Anchor(address, body));
    return this;
  }

  public UwbScene noise(double sigmaMetres) {
    this.sigmaMetres = sigmaMetres;
    return this;
  }

  public UwbScene period(long nanos) {
    periodNanos = nanos;
    return this;
  }

  public UwbScene obstacles(Obstacles obstacles) {
    this.obstacles = obstacles;
    return this;
  }

  /** Returns a range to the anchor with this address, or NaN if none answers. */
  double measure(int address, long timeNanos) {
    for (int i = 0; i < anchors.size(); i++) {
      if (anchors.get(i).address == address) {
        return tag.distanceTo(anchors.get(i).body, timeNanos)
            + sigmaMetres * random.nextGaussian()
            + obstacles.extraMetres(address, timeNanos);
      }
    }
    return Double.NaN;
  }
}
