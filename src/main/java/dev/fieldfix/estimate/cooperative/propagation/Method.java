package dev.fieldfix.estimate.cooperative.propagation;

import java.util.Locale;
import java.util.SplittableRandom;

/** The estimators to choose from. */
public enum Method {
  PF_BP,
  /** PF-BP with the uneven density of its pool divided out. */
  PF_BP_CORRECTED,
  NBP,
  PBP,
  /** The centralised maximum of the posterior, which takes no settings. */
  MAP;

  /** Returns the name that options use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Told of each unknown node's belief after each round, as points drawn from it. */
  @FunctionalInterface
  public interface Observer {
    Observer NONE = (round, node, estimate, axes) -> {};

    /**
     * Takes the estimate and {@code axes[axis][particle]}, and changes neither. Rounds count from
     * 1.
     */
    void onBelief(int round, int node, double[] estimate, double[][] axes);
  }

  public Estimates solve(Network network, Settings settings, SplittableRandom random) {
    return solve(network, settings, random, Observer.NONE);
  }

  public Estimates solve(
      Network network, Settings settings, SplittableRandom random, Observer observer) {
    return switch (this) {
      case PF_BP -> new PfBp(network, settings, random, false).run(observer);
      case PF_BP_CORRECTED -> new PfBp(network, settings, random, true).run(observer);
      case NBP -> new Nbp(network, settings, random).run(observer);
      case PBP -> new Pbp(network, settings, random).run(observer);
      case MAP -> new CentralMap(network).solve(random);
    };
  }
}
