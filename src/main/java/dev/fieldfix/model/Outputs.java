package dev.fieldfix.model;

/** Everything that a node publishes. Calls neither block nor keep their argument. */
public interface Outputs {
  /** Discards everything. */
  Outputs NONE = new Outputs() {};

  /** Takes the node's own fix, or a source's. */
  default void onFix(Fix fix) {}

  /** Takes a range that the node measured. */
  default void onRange(Range range) {}

  /** Takes a level that the node measured, with its position filled in. */
  default void onLevel(Level level) {}

  default void onBelief(Belief belief) {}

  default void onHealth(Health health) {}

  /** Takes a concern that {@code node} has. Unused keys are {@link Names#NONE}. */
  default void onConcern(int node, Concern concern, int subject, int other, double amount) {}
}
