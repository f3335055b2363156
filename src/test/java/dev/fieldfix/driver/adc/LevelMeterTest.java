package dev.fieldfix.driver.adc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.Level;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.adc.Emitter;
import dev.fieldfix.sim.adc.Mcp3x08Emulator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelMeterTest {
  private static double level(Band band, DoubleUnaryOperator wave) {
    var meter = new LevelMeter(band, 8000, 0);
    for (int i = 0; i < 16_000; i++) {
      if (i == 8000) {
        meter.clear();
      }
      meter.add(wave.applyAsDouble(2 * Math.PI * i / 8000));
    }
    return meter.decibels();
  }

  @Test
  void aBiasAMillionTimesTheSignalIsRemoved() {
    assertThat(level(Band.ALL, t -> 0.5 + 5e-7 * Math.sin(50 * t)))
        .isCloseTo(-129.03, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"10,-24.1", "20,-3.01", "60,0", "200,-3.01", "400,-24.3"})
  void theBandPassIsFlatAndFallsByTwentyFourDecibelsAnOctave(double hertz, double gain) {
    assertThat(level(new Band(20, 200), t -> Math.sqrt(2) * Math.sin(hertz * t)))
        .isCloseTo(gain, within(0.05));
  }

  @Test
  void theFloorHoldsWhileASourceSoundsAndItsLevelsAreValues() {
    var bench = new Bench();
    long start = bench.clock.nanos();
    var source =
        Emitter.of(Body.at(10, 0, 0), -10, 2)
            .between(start + 12_000_000_000L, start + 60_000_000_000L);
    var chip =
        Mcp3x08Emulator.mcp3208(bench.clock).connect(0, source.heardAt(Body.at(0, 0, 0), -50, 1));
    Sensor sensor = Mcp3x08.mcp3208(chip, 1000, bench.meters(Channel.of("a", 0)));
    bench.run(sensor, 11, 1000);
    assertThat(bench.last("a").bound).isEqualTo(Level.Bound.AT_FLOOR);
    bench.run(sensor, 48, 1000);
    assertThat(bench.last("a").bound).isEqualTo(Level.Bound.NONE);
    assertThat(bench.last("a").decibels).isCloseTo(-30, within(0.3));
    assertThat(bench.last("a").floorDecibels).isCloseTo(-50, within(0.5));
    bench.run(sensor, 2, 1000);
    assertThat(bench.last("a").bound).isEqualTo(Level.Bound.AT_FLOOR);
  }

  @Test
  void aSourceThatFadesIsNotTakenForTheFloor() {
    var floor = new NoiseFloor(0.25);
    for (int i = 0; i < 400; i++) {
      assertThat(floor.follow(-20 - 0.1 * i)).isNaN();
    }
  }

  @Test
  void theFloorRisesWithinTenMinutesOfTheNoise() {
    var floor = new NoiseFloor(0.25);
    double followed = 0;
    for (int i = 0; i < 4 * 650; i++) {
      followed = floor.follow(i < 160 ? -60 : -45);
    }
    assertThat(followed).isEqualTo(-45);
  }
}
