package dev.fieldfix.estimate.cooperative.propagation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The rounds that the three kinds of belief propagation share. All nodes update in parallel. */
abstract class Propagation {
  /** How many deviations of the beliefs an aimed proposal spans, to each side. */
  private static final double AIM_SIGMAS = 3;

  final Network network;
  final Settings settings;
  final SplittableRandom random;
  final int dims;

  /** Each node's belief, as equally weighted particles. */
  final Cloud[] beliefs;

  final double[][] estimates;

  /** Channels 2n and 2n + 1 are the two directions of link n. */
  private final List<Channel> channels = new ArrayList<>();

  private final List<List<Channel>> incoming = new ArrayList<>();
  private double blur;

  Propagation(Network network, Settings settings, SplittableRandom random) {
    this.network = network;
    this.settings = settings;
    this.random = random;
    dims = network.dimensions();
    beliefs =
        network.priors().stream()
            .map(p -> Cloud.drawn(p, settings.particles(), random))
            .toArray(Cloud[]::new);
    estimates = network.priors().stream().map(Prior::centre).toArray(double[][]::new);
    network.priors().forEach(unused -> incoming.add(new ArrayList<>()));
    for (Network.Link link : network.links()) {
      channels.add(new Channel(link.a(), link.b(), link.fromA(), link.sigma()));
      channels.add(new Channel(link.b(), link.a(), link.fromB(), link.sigma()));
    }
    channels.stream().filter(c -> !prior(c.to).isPoint()).forEach(c -> incoming.get(c.to).add(c));
  }

  /** Returns the next message on a channel, given the one that runs the other way. */
  abstract Cloud send(Channel channel, Channel back);

  /** Renews a node's belief and estimate from its messages. */
  abstract void fuse(int node, List<Channel> messages);

  final Estimates run(Method.Observer observer) {
    int round = 0;
    boolean settled = false;
    while (round < settings.rounds() && !settled) {
      blur = settings.blur(round++);
      Cloud[] sent = new Cloud[channels.size()];
      for (int c = 0; c < sent.length; c++) {
        Channel channel = channels.get(c);
        sent[c] =
            prior(channel.to).isPoint() ? channel.message : send(channel, channels.get(c ^ 1));
      }
      for (int c = 0; c < sent.length; c++) {
        channels.get(c).message = sent[c];
      }
      settled = fuseAll(round, observer) < settings.settledMetres() && blur == 0;
    }
    return new Estimates(List.of(estimates), round, settled);
  }

  /** Returns the longest move of an estimate. */
  private double fuseAll(int round, Method.Observer observer) {
    double longest = 0;
    for (int node = 0; node < beliefs.length; node++) {
      if (!incoming.get(node).isEmpty()) {
        double[] before = estimates[node];
        fuse(node, incoming.get(node));
        double squared = 0;
        for (int k = 0; k < dims; k++) {
          squared += (estimates[node][k] - before[k]) * (estimates[node][k] - before[k]);
        }
        longest = Math.max(longest, Math.sqrt(squared));
        observer.onBelief(round, node, estimates[node], beliefs[node].axes);
      }
    }
    return longest;
  }

  final Cloud resample(Cloud weighted) {
    return weighted.resampled(settings.particles(), settings.isFocused(), random);
  }

  final Prior prior(int node) {
    return network.priors().get(node);
  }

  /** Returns a link's deviation in this round. */
  final double sigma(Channel channel) {
    return Math.hypot(channel.sigma, blur);
  }

  /** Returns the window's deviation in this round. */
  final double windowSigma() {
    return Math.hypot(settings.windowSigma(), blur);
  }

  /** Returns the proposal for a channel: every direction, or those that its receiver may be in. */
  final Shell shell(Channel channel) {
    double[] axis = new double[dims];
    double apart = 0;
    double doubt = sigma(channel) * sigma(channel) / 2 + windowSigma() * windowSigma() / 2;
    for (int k = 0; settings.isFocused() && k < dims; k++) {
      axis[k] = beliefs[channel.to].mean(k) - beliefs[channel.from].mean(k);
      apart = Math.hypot(apart, axis[k]);
      doubt +=
          (Math.pow(beliefs[channel.to].deviation(k), 2)
                  + Math.pow(beliefs[channel.from].deviation(k), 2))
              / (dims - 0.5);
    }
    double halfAngle = AIM_SIGMAS * Math.sqrt(doubt) / Math.min(apart, Math.abs(channel.metres));
    boolean aimed = dims > 1 && halfAngle < Math.PI;
    for (int k = 0; k < dims; k++) {
      axis[k] = aimed ? axis[k] / apart : (k == 0 ? 1 : 0);
    }
    return new Shell(channel.metres, sigma(channel), axis, aimed ? halfAngle : Math.PI);
  }
}
