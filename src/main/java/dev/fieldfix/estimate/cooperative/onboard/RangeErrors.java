package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;

/**
 * The errors of a network's links that do not average out: an offset common to all, and a variance
 * a² + (b·distance)². One node has too few links to learn these, so each round it starts from what
 * its neighbours found and adds a step from its own residuals.
 *
 * <p>A link takes the mean of what its two ends found. Ends that saw it differently would pull on
 * it unequally, and the sum of such pulls carries a loosely anchored network away. So a fit must
 * use the values that this node last sent, and they change only after it.
 */
final class RangeErrors {
  private static final double FIRST_NOISE = 0.12;
  private static final double FIRST_NOISE_PER_METRE = 0.002;
  private static final double OFFSET_SIGMA = 0.5;
  private static final double LARGEST_OFFSET = 2;
  private static final double OFFSET_GAIN = 0.2;
  private static final double DELAY_GAIN = 0.1;
  private static final double NOISE_GAIN = 0.5;

  /** Uncalibrated units differ from one another by about this share of their common offset. */
  private static final double OFFSET_SCATTER = 0.25;

  /** Residuals rule out a scatter beyond this share of the constant variance. */
  private static final double LARGEST_NODE_SHARE = 0.4;

  /** How many links' worth of evidence the first values count for. */
  private static final double PRIOR_LINKS = 0.3;

  /** The trust-weighted mean square of Gaussian residuals, in variances. */
  private static final double TRIMMED_SQUARE = 0.92;

  private final double[] votes;
  private final double delayGain;
  private int voteCount;
  private double offsetMetres;

  /** How much longer than the common offset all of this node's links read. */
  private double delayMetres;

  private double constant = FIRST_NOISE * FIRST_NOISE;
  private double perSquareMetre = FIRST_NOISE_PER_METRE * FIRST_NOISE_PER_METRE;

  /** Nodes that stand learn no delay of their own, since from one spot it looks like a shift. */
  RangeErrors(int neighbours, boolean standing) {
    delayGain = standing ? 0 : DELAY_GAIN;
    votes = new double[neighbours + 1];
  }

  /** Returns a link's length without the common offset. */
  double metres(Neighbour neighbour) {
    double theirs = neighbour.hasOpinion() ? neighbour.belief.offsetMetres : offsetMetres;
    return neighbour.link.metres - (sentOffsetMetres() + theirs) / 2;
  }

  /** Returns the whole variance of a link, if its ends are this far apart. */
  double variance(Neighbour neighbour, double distance) {
    double mine = constant + perSquareMetre * distance * distance;
    double theirs = mine;
    if (neighbour.hasOpinion()) {
      Belief belief = neighbour.belief;
      theirs =
          Quantity.CONSTANT.of(belief) + Quantity.PER_SQUARE_METRE.of(belief) * distance * distance;
    }
    return neighbour.link.variance + (mine + Math.min(theirs, 3 * mine)) / 2;
  }

  /** Returns the variance of an error in all of one node's links, such as its antenna's delay. */
  double nodeVariance() {
    double sigma = OFFSET_SCATTER * offsetMetres;
    return Math.min(sigma * sigma, LARGEST_NODE_SHARE * constant);
  }

  double offsetMetres() {
    return offsetMetres;
  }

  static double offsetInformation() {
    return 1 / (OFFSET_SIGMA * OFFSET_SIGMA);
  }

  void copyTo(Belief belief) {
    belief.offsetMetres = sentOffsetMetres();
    belief.noiseMetres = Math.sqrt(constant);
    belief.noisePerMetre = Math.sqrt(perSquareMetre);
  }

  /** Takes the neighbours' mean, each clipped about the median so that no one of them rules it. */
  void agree(Neighbourhood neighbours) {
    offsetMetres = poll(neighbours, Quantity.OFFSET, sentOffsetMetres());
    constant = poll(neighbours, Quantity.CONSTANT, constant);
    perSquareMetre = poll(neighbours, Quantity.PER_SQUARE_METRE, perSquareMetre);
  }

  /**
   * Agrees, then learns from the residuals of a fit, which left this node with the covariance
   * {@code own}. A node that is not settled takes all misfit as noise, which keeps every link in
   * play until the guesses have untangled.
   */
  void learn(Neighbourhood neighbours, Symmetric own, boolean settled) {
    agree(neighbours);
    double pull = -offsetInformation() * offsetMetres / 4;
    double information = offsetInformation();
    double redundancy = 0;
    double found = 0;
    double expected = 0;
    double foundFar = 0;
    double expectedFar = 0;
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      if (!n.placed) {
        continue;
      }
      pull += n.weight() * n.residual;
      information += 1 / n.fitVariance;
      // Both ends have moved to fit this link, which hides that share of its error.
      double leverage =
          (own.along(n.direction) + n.own.along(n.direction)) / (n.fitVariance + n.doubt);
      double visible = n.trust * Math.max(0.1, 1 - leverage);
      double variance = n.linkVariance + n.staleness + (settled ? n.doubt : 0);
      double square = n.trust * n.residual * n.residual / variance;
      redundancy += visible;
      found += square / n.fitVariance;
      expected += TRIMMED_SQUARE * visible / n.fitVariance;
      foundFar += square * n.distance * n.distance / n.fitVariance;
      expectedFar += TRIMMED_SQUARE * visible * n.distance * n.distance / n.fitVariance;
    }
    if (settled) {
      double scatter = nodeVariance();
      delayMetres += delayGain * (scatter * pull - delayMetres) / (scatter * information + 1);
      offsetMetres += OFFSET_GAIN * pull / information;
      offsetMetres = Math.max(-LARGEST_OFFSET, Math.min(LARGEST_OFFSET, offsetMetres));
    }
    if (expectedFar > 0) {
      constant = revise(constant, found / expected, redundancy, FIRST_NOISE);
      perSquareMetre =
          revise(perSquareMetre, foundFar / expectedFar, redundancy, FIRST_NOISE_PER_METRE);
    }
  }

  /** A link takes half from each end, so the node's own delay goes in twice. */
  private double sentOffsetMetres() {
    return offsetMetres + 2 * delayMetres;
  }

  private static double revise(double variance, double ratio, double links, double firstSigma) {
    double first = firstSigma * firstSigma;
    double prior = Math.max(first, variance / 2);
    double target =
        (links * variance * Math.min(ratio, 4) + PRIOR_LINKS * prior) / (links + PRIOR_LINKS);
    return variance + NOISE_GAIN * (target - variance);
  }

  private double poll(Neighbourhood neighbours, Quantity quantity, double mine) {
    voteCount = 0;
    vote(mine);
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      if (n.hasOpinion()) {
        vote(quantity.of(n.belief));
      }
    }
    double median = (votes[voteCount / 2] + votes[(voteCount - 1) / 2]) / 2;
    double reach = quantity == Quantity.OFFSET ? 0.1 : median;
    double sum = 0;
    for (int i = 0; i < voteCount; i++) {
      sum += Math.max(median - reach, Math.min(median + reach, votes[i]));
    }
    return sum / voteCount;
  }

  private void vote(double value) {
    int i = voteCount++;
    for (; i > 0 && votes[i - 1] > value; i--) {
      votes[i] = votes[i - 1];
    }
    votes[i] = value;
  }

  private enum Quantity {
    OFFSET,
    CONSTANT,
    PER_SQUARE_METRE;

    double of(Belief belief) {
      double sigma = this == CONSTANT ? belief.noiseMetres : belief.noisePerMetre;
      return this == OFFSET ? belief.offsetMetres : sigma * sigma;
    }
  }
}
