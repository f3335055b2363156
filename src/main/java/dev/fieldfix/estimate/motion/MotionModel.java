package dev.fieldfix.estimate.motion;

import dev.fieldfix.model.BadInputException;
import java.util.List;

/** A law of motion that is the same along every axis. Immutable. */
public interface MotionModel {
  /** The names that {@link #named} takes; the first is the default. */
  List<String> NAMES =
      List.of("constant-velocity", "random-walk", "autoregressive", "velocity-sensor", "inertial");

  /** What a model needs measured. */
  enum Input {
    NONE,
    VELOCITY,
    ACCELERATION
  }

  /** Describes a step of {@code seconds}, which is not negative, without allocating. */
  void step(double seconds, AxisStep into);

  /** Returns whether the model's velocity means anything. */
  default boolean hasVelocity() {
    return true;
  }

  default Input input() {
    return Input.NONE;
  }

  /** Returns the model with a name, at a noise level that suits people and small vehicles. */
  static MotionModel named(String name) {
    return switch (name) {
      case "constant-velocity" -> constantVelocity(0.3);
      case "random-walk" -> randomWalk(0.3);
      case "autoregressive" -> autoregressive(0.01, 0.998, 0.003);
      case "velocity-sensor" -> velocitySensor(0.003);
      case "inertial" -> inertial(0.01);
      default ->
          throw new BadInputException(
              "there is no motion model '" + name + "'; choose from " + String.join(", ", NAMES));
    };
  }

  /** Returns a velocity driven by white acceleration of a density in m²/s³. */
  static MotionModel constantVelocity(double density) {
    return new RandomForce(density, Input.NONE);
  }

  /** Returns motion driven by a measured acceleration, whose error has a density in m²/s³. */
  static MotionModel inertial(double density) {
    return new RandomForce(density, Input.ACCELERATION);
  }

  /** Returns a position that diffuses at a rate in m²/s. */
  static MotionModel randomWalk(double diffusion) {
    return new Diffusion(diffusion, Input.NONE);
  }

  /** Returns motion at a measured velocity, whose error diffuses the position at a rate in m²/s. */
  static MotionModel velocitySensor(double diffusion) {
    return new Diffusion(diffusion, Input.VELOCITY);
  }

  /**
   * Returns a velocity that keeps the share {@code alpha}, below 1, of itself each period and gains
   * noise of a variance in m²/s².
   */
  static MotionModel autoregressive(double periodSeconds, double alpha, double variance) {
    return new Autoregressive(periodSeconds, alpha, variance);
  }
}
