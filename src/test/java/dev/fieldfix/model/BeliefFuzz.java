package dev.fieldfix.model;

import static dev.fieldfix.testing.FuzzTarget.require;

import dev.fieldfix.testing.FuzzTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A belief that is read has finite numbers, and can be written and read again. */
public final class BeliefFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (Belief.Kind kind : Belief.Kind.values()) {
      var belief = new Belief();
      belief.kind = kind;
      belief.x = 4 * kind.ordinal();
      belief.y = 3;
      belief.own.set(0.02, 0, 0.01, 0);
      belief.noiseMetres = 0.1;
      belief.routeHops[0] = 1;
      belief.placeCount = kind.isGaussian() ? 0 : 2;
      belief.places[0].metres = belief.places[1].metres = belief.places[1].x = 5;
      byte[] bytes = new byte[BeliefFormat.MAX_BYTES];
      seeds.add(Arrays.copyOf(bytes, new BeliefFormat().write(belief, bytes, 0)));
    }
    return seeds;
  }

  @Override
  public void accept(byte[] input) {
    var format = new BeliefFormat();
    var belief = new Belief();
    if (format.read(input, 0, input.length, belief)) {
      double sum = belief.x + belief.y + belief.z + belief.vx + belief.own.xy + belief.shared.xy;
      require(Double.isFinite(sum) && belief.own.xx >= 0, "an impossible belief");
      byte[] again = new byte[BeliefFormat.MAX_BYTES];
      require(format.read(again, 0, format.write(belief, again, 0), belief), "not read again");
    }
  }
}
