package dev.fieldfix.model;

/**
 * An estimator as the loop sees it. It is called from one thread, allocates nothing once made, and
 * depends on its inputs alone, so that a replay gives the same bits.
 *
 * <p>It is given every input, in order of arrival, and ignores what it has no use for.
 */
public interface Locator extends Inputs {
  /** Writes every field of the estimate for a time. Times never decrease between calls. */
  void locate(long timeNanos, Fix into);

  /** Does work that falls due by time alone, such as publishing a belief. Called every step. */
  default void tick(long timeNanos) {}

  /** Adds this estimator's counts to the node's. */
  default void count(Health into) {}
}
