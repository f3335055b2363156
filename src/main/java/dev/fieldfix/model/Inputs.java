package dev.fieldfix.model;

/** Everything that can enter a node's loop. Calls neither block nor keep their argument. */
public interface Inputs {
  Inputs NONE = new Inputs() {};

  default void onRange(Range range) {}

  /** Takes an anchor's position, as a module reports it. */
  default void onAnchor(int anchor, double x, double y, double z) {}

  default void onMotion(MotionInput motion) {}

  default void onLevel(Level level) {}

  default void onBelief(Belief belief) {}
}
