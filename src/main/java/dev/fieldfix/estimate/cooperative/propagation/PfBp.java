package dev.fieldfix.estimate.cooperative.propagation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** PF-BP: messages are weighted particles, smoothed by a window onto one pool and multiplied. */
final class PfBp extends Propagation {
  private final boolean corrected;

  /** Each node's pool y, with its weights ω. */
  private final Cloud[] pools;

  /** Each message γ̃ at its receiver's pool. */
  private final Map<Channel, double[]> smoothed = new HashMap<>();

  PfBp(Network network, Settings settings, SplittableRandom random, boolean corrected) {
    super(network, settings, random);
    this.corrected = corrected;
    pools = new Cloud[beliefs.length];
    Arrays.setAll(
        pools, node -> prior(node).isPoint() ? Cloud.drawn(prior(node), 1, random) : beliefs[node]);
  }

  @Override
  Cloud send(Channel channel, Channel back) {
    Shell shell = shell(channel);
    Cloud x = shell.propose(beliefs[channel.from], random);
    double[] q = shell.density(beliefs[channel.from], x);
    double[] sums =
        Kernels.potential(without(back), x, channel.metres, sigma(channel), network.reachMetres());
    Arrays.setAll(x.weights, j -> q[j] > 0 ? sums[j] / q[j] : 0);
    x.normalise();
    return x;
  }

  /** Returns a node's pool with what one channel told it divided out. */
  private Cloud without(Channel back) {
    Cloud pool = pools[back.to];
    double[] told = smoothed.get(back);
    if (told == null) {
      return pool;
    }
    Cloud rest = Cloud.joined(List.of(pool));
    Arrays.setAll(rest.weights, i -> pool.weights[i] / told[i]);
    rest.normalise();
    return settings.isFocused() ? resample(rest) : rest;
  }

  @Override
  void fuse(int node, List<Channel> messages) {
    Cloud y = Cloud.joined(messages.stream().map(channel -> channel.message).toList());
    List<double[]> factors = new ArrayList<>();
    for (Channel channel : messages) {
      factors.add(Kernels.smoothed(channel.message, y, settings.window(), windowSigma()));
    }
    double[] omega = Kernels.product(prior(node), y, factors);
    double[] density =
        corrected ? Kernels.smoothed(y, y, settings.window(), windowSigma()) : y.weights;
    Arrays.setAll(y.weights, i -> omega[i] / density[i]);
    if (y.normalise()) {
      pools[node] = y;
      beliefs[node] = resample(y);
      estimates[node] = y.point(Cloud.heaviest(omega), dims);
      for (int m = 0; m < messages.size(); m++) {
        smoothed.put(messages.get(m), factors.get(m));
      }
    }
  }
}
