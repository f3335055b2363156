package dev.fieldfix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.Scenario;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnitCheckTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void millimetresAndCentimetresUnderABareHeaderAreNamed(long seed) {
    Scenario walk = Scenario.walk(seed).lasting(8).garbage(0.15);
    assertThatThrownBy(() -> read(walk, walk.site(), 1000)).hasMessageContaining("range_mm");
    assertThatThrownBy(() -> read(walk, walk.site(), 100)).hasMessageContaining("range_cm");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aWrongUnitIsFoundAfterALongRunOfFailures(long seed) {
    Scenario walk = Scenario.walk(seed).lateStart(40);
    assertThatThrownBy(() -> read(walk, walk.site(), 1000)).hasMessageContaining("range_mm");
    assertThat(read(walk, walk.site(), 1)).hasSize(3600);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void anchorsInMillimetresAreNamed(long seed) {
    Scenario walk = Scenario.walk(seed).lasting(8);
    Site large =
        new Tables().anchors("id,x,y\nA0,0,0\nA1,20000,0\nA2,20000,15000\nA3,0,15000\n").site();
    assertThatThrownBy(() -> read(walk, large, 1)).hasMessageContaining("x_mm");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 50, 300})
  void aTagFarOutsideASmallClusterIsAcceptedInMetresOnly(double distance) {
    Scenario far =
        new Scenario(1, false)
            .anchor("A0", 0, 0, 0)
            .anchor("A1", 2, 0, 0)
            .anchor("A2", 2, 2, 0)
            .anchor("A3", 0, 2, 0)
            .tag("tag", Body.at(distance, 0.3, 0))
            .lasting(10)
            .garbage(0.15);
    assertThat(read(far, far.site(), 1)).hasSize(400);
    assertThatThrownBy(() -> read(far, far.site(), 1000))
        .hasMessageContaining("put the unit in the header");
  }

  private static List<String> read(Scenario scenario, Site site, double scale) {
    var text = new ByteArrayOutputStream();
    RangeWriter writer = new RangeWriter(text, scenario.names(), false, false);
    for (Range range : scenario.ranges()) {
      range.metres *= scale;
      writer.write(range);
    }
    writer.flush();
    return new Tables().ranges(site, Tables.file(text.toByteArray()));
  }
}
