package dev.fieldfix.estimate.cooperative.propagation;

import dev.fieldfix.estimate.cooperative.Window;

/**
 * How belief propagation runs.
 *
 * @param particles the number in a message and in a belief
 * @param window PF-BP's smoothing window
 * @param windowSigma the deviation of that window and of NBP's kernel, in metres
 * @param rounds the most rounds
 * @param settledMetres it stops once no estimate moves further than this in a round
 * @param coarseMetres 0 for the published form. Off a line a message is a thin ring or shell that a
 *     hundred particles cannot cover. With a positive value links and window start blurred by this
 *     much and sharpen round by round, and particles are aimed at the receiver's belief
 */
public record Settings(
    int particles,
    Window window,
    double windowSigma,
    int rounds,
    double settledMetres,
    double coarseMetres) {

  /** Returns the published form, with a fixed number of rounds. */
  public static Settings published(int particles, Window window, double windowSigma, int rounds) {
    return new Settings(particles, window, windowSigma, rounds, 0, 0);
  }

  Settings stoppingAt(double metres) {
    return new Settings(particles, window, windowSigma, rounds, metres, coarseMetres);
  }

  boolean isFocused() {
    return coarseMetres > 0;
  }

  /** Returns the blur in a round, which counts from 0. It is gone for the last fifth of them. */
  double blur(int round) {
    double progress = round / (0.8 * rounds);
    double last = windowSigma / 2;
    return progress >= 1 || coarseMetres <= last
        ? 0
        : coarseMetres * Math.pow(last / coarseMetres, progress);
  }
}
