package dev.fieldfix.study;

import dev.fieldfix.bounds.Deployment;
import dev.fieldfix.bounds.NetworkBounds;
import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.estimate.cooperative.propagation.Method;
import dev.fieldfix.estimate.cooperative.propagation.Network;
import dev.fieldfix.estimate.cooperative.propagation.Prior;
import dev.fieldfix.estimate.cooperative.propagation.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One layout on a line of Fontanella, Nicoli and Vandendorpe, and one set of measurements. */
final class BeliefLine {
  static final Deployment SHORT = Deployment.line(30, 5, 8);
  static final Deployment LONG = Deployment.line(55, 10, 10);
  static final int PARTICLES = 100;
  static final int ROUNDS = 5;

  /** The paper's usual settings, with a triangular window whose full width is 1 m. */
  static final Settings NARROW = narrow(ROUNDS);

  final List<double[]> truth;
  private final Deployment line;
  private final List<Network.Link> measured = new ArrayList<>();

  /** Measures each link both ways, on the regular layout or on a random one that can be solved. */
  BeliefLine(Deployment line, boolean regular, double sigma, SplittableRandom random) {
    this.line = line;
    List<double[]> layout = regular ? line.planned() : line.draw(random);
    while (!new NetworkBounds(line).crb(layout, 1).isFinite()) {
      layout = line.draw(random);
    }
    truth = layout;
    List<double[]> all = new ArrayList<>(layout);
    all.addAll(line.anchors());
    for (int a = 0; a < layout.size(); a++) {
      for (int b = a + 1; b < all.size(); b++) {
        double distance = Math.abs(all.get(a)[0] - all.get(b)[0]);
        if (distance <= line.reachMetres()) {
          measured.add(
              new Network.Link(
                  a,
                  b,
                  random.nextGaussian(distance, sigma),
                  random.nextGaussian(distance, sigma),
                  sigma));
        }
      }
    }
  }

  static Settings narrow(int rounds) {
    return Settings.published(PARTICLES, Window.TRIANGULAR, 1 / Math.sqrt(24), rounds);
  }

  /** Returns the network with each pair of measurements merged into its mean. */
  Network merged() {
    List<Network.Link> links =
        measured.stream()
            .map(
                m ->
                    new Network.Link(
                        m.a(), m.b(), (m.fromA() + m.fromB()) / 2, m.sigma() / Math.sqrt(2)))
            .toList();
    return new Network(line.priors(), links, line.reachMetres());
  }

  /** Returns the network as printed, where each message uses its sender's measurement alone. */
  Network unmerged() {
    return new Network(line.priors(), measured, line.reachMetres());
  }

  /** Returns the merged network, for nodes that know only that they are between the anchors. */
  Network uninformed() {
    List<Prior> priors = new ArrayList<>(line.priors());
    priors.replaceAll(
        p -> p.isPoint() ? p : Prior.uniform(line.anchors().get(0), line.anchors().get(1)));
    return new Network(priors, merged().links(), line.reachMetres());
  }

  /** Returns each node's error. */
  double[] errors(List<double[]> estimates) {
    return IntStream.range(0, truth.size())
        .mapToDouble(k -> estimates.get(k)[0] - truth.get(k)[0])
        .toArray();
  }

  /** Returns an estimator's RMSE over the nodes. */
  double rmse(Method method, Network network, Settings settings, SplittableRandom random) {
    return Trials.rms(errors(method.solve(network, settings, random).points()));
  }

  /** Returns the nodes' errors after each round, as {@code [round - 1][node]}. */
  double[][] errorsByRound(Method method, Settings settings, SplittableRandom random) {
    double[][] errors = new double[settings.rounds()][truth.size()];
    method.solve(
        merged(),
        settings,
        random,
        (round, node, estimate, axes) ->
            errors[round - 1][node] = estimate[0] - truth.get(node)[0]);
    return errors;
  }
}
