package dev.fieldfix.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScenarioTest {
  @Test
  void aBlockedAnchorReadsLongOnlyWhileItIsBlocked() {
    Scenario walk = Scenario.walk(1).lasting(9).blockAnchor("A2", 3, 6);
    assertThat(walk.ranges())
        .hasSize(540)
        .allMatch(
            r ->
                error(walk, r) > 0.5
                    == (r.to == Names.keyOf("A2") && (int) (r.timeNanos / 3e9) == 1));
  }

  @Test
  void lateRangesAreTheSameRangesInAnotherOrder() {
    List<Range> late = Scenario.walk(1).lasting(5).arriveLate(0.3, 0.8).ranges();
    List<Double> inOrder =
        Scenario.walk(1).lasting(5).ranges().stream().map(r -> r.metres).toList();
    assertThat(late.stream().map(r -> r.metres).toList()).isNotEqualTo(inOrder);
    late.sort(Comparator.comparingLong(r -> r.timeNanos));
    assertThat(late.stream().map(r -> r.metres).toList()).isEqualTo(inOrder);
  }

  @Test
  void misplacedAnchorsKeepTheirSurveyedPositions() {
    Scenario walk = Scenario.walk(1).swapAnchors("A0", "A1").moveAnchor("A2", 0, 3, 0);
    assertThat(List.of(walk.site().x(0), walk.body("A0").x(0))).containsExactly(0.0, 20.0);
    assertThat(List.of(walk.site().x(2), walk.body("A2").x(0))).containsExactly(20.0, 23.0);
  }

  private static double error(Scenario walk, Range range) {
    return range.metres
        - walk.body("tag").distanceTo(walk.body(walk.names().name(range.to)), range.timeNanos);
  }
}
