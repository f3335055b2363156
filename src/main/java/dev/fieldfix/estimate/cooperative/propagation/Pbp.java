package dev.fieldfix.estimate.cooperative.propagation;

import dev.fieldfix.estimate.cooperative.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Particle belief propagation (Ihler and McAllester), with the current belief as the proposal. A
 * message is its sender's weighted particles, and is evaluated without smoothing.
 */
final class Pbp extends Propagation {
  /** Cells along each axis of a belief's table, on a line, in the plane and in 3D. */
  private static final int[] CELLS = {200, 20, 9};

  private static final double TABLE_SIGMAS = 3.5;

  Pbp(Network network, Settings settings, SplittableRandom random) {
    super(network, settings, random);
  }

  @Override
  Cloud send(Channel channel, Channel back) {
    Prior prior = prior(channel.from);
    Cloud a =
        prior.isPoint()
            ? Cloud.drawn(prior, 1, random)
            : Cloud.joined(List.of(beliefs[channel.from]));
    double[] told = evaluate(back, a);
    Arrays.setAll(a.weights, j -> 1 / told[j]);
    a.normalise();
    return a;
  }

  private double[] evaluate(Channel channel, Cloud at) {
    double[] values =
        channel.message.size == 0
            ? new double[at.size]
            : Kernels.potential(
                channel.message, at, channel.metres, sigma(channel), network.reachMetres());
    Arrays.setAll(values, i -> values[i] + Window.FLOOR);
    return values;
  }

  @Override
  void fuse(int node, List<Channel> messages) {
    int cells = CELLS[dims - 1];
    var table = new Cloud((int) Math.pow(cells, dims));
    double[] width = new double[dims];
    int stride = 1;
    for (int k = 0; k < dims; k++) {
      double low = prior(node).low(k);
      double high = prior(node).high(k);
      if (settings.isFocused()) {
        double reach = TABLE_SIGMAS * Math.hypot(beliefs[node].deviation(k), windowSigma());
        low = Math.max(low, beliefs[node].mean(k) - reach);
        high = Math.min(high, beliefs[node].mean(k) + reach);
      }
      width[k] = (high - low) / cells;
      for (int i = 0; i < table.size; i++) {
        table.axes[k][i] = low + (i / stride % cells + 0.5) * width[k];
      }
      stride *= cells;
    }
    List<double[]> factors = new ArrayList<>();
    messages.forEach(channel -> factors.add(evaluate(channel, table)));
    System.arraycopy(Kernels.product(prior(node), table, factors), 0, table.weights, 0, table.size);
    if (table.normalise()) {
      estimates[node] = table.point(Cloud.heaviest(table.weights), dims);
      beliefs[node] = resample(table);
      for (int k = 0; k < dims; k++) {
        for (int j = 0; j < settings.particles(); j++) {
          beliefs[node].axes[k][j] += (random.nextDouble() - 0.5) * width[k];
        }
      }
    }
  }
}
