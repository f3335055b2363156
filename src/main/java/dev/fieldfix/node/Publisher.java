package dev.fieldfix.node;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import java.util.List;

/** Hands what a node publishes to each of its outputs. */
final class Publisher implements Outputs {
  private final Outputs[] outputs;
  private final Clock clock;
  private final ConcernGate gate;

  Publisher(List<Outputs> outputs, Clock clock, ConcernGate gate) {
    this.outputs = outputs.toArray(Outputs[]::new);
    this.clock = clock;
    this.gate = gate;
  }

  @Override
  public void onFix(Fix fix) {
    for (Outputs output : outputs) {
      output.onFix(fix);
    }
  }

  @Override
  public void onRange(Range range) {
    for (Outputs output : outputs) {
      output.onRange(range);
    }
  }

  @Override
  public void onLevel(Level level) {
    for (Outputs output : outputs) {
      output.onLevel(level);
    }
  }

  @Override
  public void onBelief(Belief belief) {
    for (Outputs output : outputs) {
      output.onBelief(belief);
    }
  }

  @Override
  public void onHealth(Health health) {
    for (Outputs output : outputs) {
      output.onHealth(health);
    }
  }

  @Override
  public void onConcern(int node, Concern concern, int subject, int other, double amount) {
    if (gate.admit(clock.nanos(), concern, subject, other, amount)) {
      for (Outputs output : outputs) {
        output.onConcern(node, concern, subject, other, amount);
      }
    }
  }
}
