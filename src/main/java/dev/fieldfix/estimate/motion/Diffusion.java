package dev.fieldfix.estimate.motion;

/** Gustafsson and Gunnarsson's random walk and velocity sensor models, with Qd = T Q. */
record Diffusion(double rate, Input input) implements MotionModel {
  @Override
  public void step(double seconds, AxisStep into) {
    into.set(0, 0, rate * seconds, 0, 0);
    if (input == Input.VELOCITY) {
      into.inputToPosition = seconds;
      into.inputToVelocity = 1;
    }
  }

  @Override
  public boolean hasVelocity() {
    return input == Input.VELOCITY;
  }
}
