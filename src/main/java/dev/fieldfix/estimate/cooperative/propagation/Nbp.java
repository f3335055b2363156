package dev.fieldfix.estimate.cooperative.propagation;

import dev.fieldfix.estimate.cooperative.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Nonparametric belief propagation (Ihler, Fisher, Moses, Willsky): Gaussian mixture messages. */
final class Nbp extends Propagation {
  Nbp(Network network, Settings settings, SplittableRandom random) {
    super(network, settings, random);
  }

  @Override
  Cloud send(Channel channel, Channel back) {
    Cloud a = beliefs[channel.from];
    Cloud x = shell(channel).propose(a, random);
    double[] told = Kernels.smoothed(back.message, a, Window.GAUSSIAN, windowSigma());
    for (int j = 0; j < x.size; j++) {
      double squared = 0;
      for (int k = 0; k < dims; k++) {
        squared += (x.axes[k][j] - a.axes[k][j]) * (x.axes[k][j] - a.axes[k][j]);
      }
      x.weights[j] = Math.sqrt(squared) <= network.reachMetres() ? 1 / told[j] : 0;
    }
    x.normalise();
    return x;
  }

  @Override
  void fuse(int node, List<Channel> messages) {
    double kernel = windowSigma();
    Cloud y = Cloud.joined(messages.stream().map(c -> resample(c.message)).toList());
    for (int k = 0; k < dims; k++) {
      for (int i = 0; i < y.size; i++) {
        y.axes[k][i] += kernel * random.nextGaussian();
      }
    }
    List<double[]> factors = new ArrayList<>();
    for (Channel channel : messages) {
      factors.add(Kernels.smoothed(channel.message, y, Window.GAUSSIAN, kernel));
    }
    double[] belief = Kernels.product(prior(node), y, factors);
    for (int i = 0; i < y.size; i++) {
      double proposal = 0;
      for (double[] factor : factors) {
        proposal += factor[i];
      }
      y.weights[i] = belief[i] / proposal;
    }
    if (y.normalise()) {
      beliefs[node] = resample(y);
      estimates[node] = y.point(Cloud.heaviest(belief), dims);
    }
  }
}
