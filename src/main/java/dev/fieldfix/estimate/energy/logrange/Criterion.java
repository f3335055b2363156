package dev.fieldfix.estimate.energy.logrange;

/** What is minimised over the position, once each type's unknown power and slope are fitted. */
public enum Criterion {
  /** Squared residuals over each type's noise variance, which must be given. */
  NLS,
  /** The Gaussian likelihood with unknown noise variances: the sum of N ln S over the types. */
  GML,
  /** The likelihood under a {@link NoiseLaw}, whose scale must be given. */
  ML
}
