package dev.fieldfix.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final long SECOND = 1_000_000_000L;

  private static Simulation run(long seed, int seconds) {
    Simulation simulation = new Simulation(seed, Log.NONE);
    simulation.runUntil(seconds * SECOND);
    return simulation;
  }

  private static List<Double> positions(Simulation simulation) {
    return simulation.nodes().stream().map(node -> node.running().loop().latestFix().x).toList();
  }

  @Test
  void aSeedGivesTheSameBitsAgainAndAnotherDoesNot() {
    assertThat(positions(run(7, 2)))
        .isEqualTo(positions(run(7, 2)))
        .isNotEqualTo(positions(run(8, 2)));
  }

  @Test
  void fiveSecondsAfterPowerOnEveryNodeKnowsItsPlaceAndTheTrackersHaveTheSource() {
    Simulation simulation = run(1, 5);
    assertThat(simulation.nodes())
        .allSatisfy(
            node -> {
              Fix fix = node.running().loop().latestFix();
              var truth = node.member().body();
              assertThat(fix.status).isEqualTo(Status.OK);
              assertThat(Math.hypot(fix.x - truth.x(fix.timeNanos), fix.y - truth.y(fix.timeNanos)))
                  .isLessThan(0.5);
              assertThat(node.witness().source().detected)
                  .isEqualTo(Field.TRACKERS.contains(node.member().id()));
            });
  }
}
