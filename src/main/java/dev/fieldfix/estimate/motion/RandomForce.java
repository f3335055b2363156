package dev.fieldfix.estimate.motion;

/**
 * Gustafsson and Gunnarsson's random force and inertial models. The noise is integrated over the
 * step, so that two half steps equal a whole one.
 */
record RandomForce(double density, Input input) implements MotionModel {
  @Override
  public void step(double seconds, AxisStep into) {
    double gained = density * seconds;
    into.set(seconds, 1, gained * seconds * seconds * (1.0 / 3), gained * seconds * 0.5, gained);
    if (input == Input.ACCELERATION) {
      into.inputToPosition = seconds * seconds * 0.5;
      into.inputToVelocity = seconds;
    }
  }
}
