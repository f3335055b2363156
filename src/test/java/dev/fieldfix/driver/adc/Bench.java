package dev.fieldfix.driver.adc;

import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.adc.Emitter;
import dev.fieldfix.sim.adc.Signal;
import dev.fieldfix.testing.Allocation;
import java.util.ArrayList;
import java.util.List;

/** A clock to step, and a place for a sensor's levels and warnings. */
final class Bench implements Inputs {
  final ManualClock clock = new ManualClock(1_800_000_000_000_000_000L);
  final List<Level> levels = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  private boolean keeping = true;

  /** Returns a hum of a known level, far above its noise. */
  static Signal hum(double decibels) {
    return Emitter.of(Body.at(0, 0, 0), decibels, 2)
        .withPitch(12)
        .heardAt(Body.at(1, 0, 0), decibels - 50, 1);
  }

  Meters meters(Channel... channels) {
    return Meters.of(7, new Names(16), this, warnings::add, channels);
  }

  void run(Device device, double seconds, long stepMicros) {
    for (long i = 0; i < seconds * 1e6 / stepMicros; i++) {
      clock.advance(stepMicros * 1000);
      device.poll(clock.nanos());
    }
  }

  long allocation(Device device, long stepMicros) {
    keeping = false;
    return Allocation.bytes(1, () -> run(device, 9, stepMicros));
  }

  Level last(String channel) {
    return levels.stream()
        .filter(level -> level.channel == Names.keyOf(channel))
        .reduce((older, newer) -> newer)
        .orElseThrow();
  }

  @Override
  public void onLevel(Level level) {
    if (keeping) {
      levels.add(new Level().setTo(level));
    }
  }
}
