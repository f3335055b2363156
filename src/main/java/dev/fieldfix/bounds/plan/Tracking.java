package dev.fieldfix.bounds.plan;

import dev.fieldfix.bounds.Batching;
import dev.fieldfix.bounds.Information;
import java.util.Arrays;

/**
 * A position that diffuses while it is measured again and again.
 *
 * @param hertz rounds a second, in each of which every anchor is tried once
 * @param mobility the diffusion along an axis, in m²/s
 * @param batch how many measurements a batching filter takes as simultaneous, or 0 for a round
 */
public record Tracking(double hertz, double mobility, int batch) {
  /** Returns the steady RMSE of the best filter, given one round's information. */
  double bound(Information round) {
    if (Double.isInfinite(round.rmse())) {
      return Double.POSITIVE_INFINITY;
    }
    // Diffusion is the same in all directions, so each principal axis settles by itself.
    return Math.sqrt(
        Arrays.stream(round.eigenvalues())
            .map(along -> 1 / new Batching(1 / hertz, mobility, 1 / along, 1).information())
            .sum());
  }

  /** Returns the batching filter along the best-known axis, where a lag shows first. */
  Batching batching(Information round, double heard) {
    double strongest = round.eigenvalues()[round.dimensions() - 1];
    int size = batch > 0 ? batch : (int) Math.max(1, Math.round(heard));
    return new Batching(1 / (hertz * heard), mobility, heard / strongest, size);
  }
}
