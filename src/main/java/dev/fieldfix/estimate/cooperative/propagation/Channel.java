package dev.fieldfix.estimate.cooperative.propagation;

/** One direction of a link, and the message that last crossed it. */
final class Channel {
  final int from;
  final int to;
  final double metres;
  final double sigma;

  /** Empty until the first message, which stands for a message of 1 everywhere. */
  Cloud message = new Cloud(0);

  Channel(int from, int to, double metres, double sigma) {
    this.from = from;
    this.to = to;
    this.metres = metres;
    this.sigma = sigma;
  }
}
