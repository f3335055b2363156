package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.serial.EmulatedModule;
import dev.fieldfix.sim.serial.UwbScene;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A driver on an emulated module, with a tag 3, 5, 7 and 9 m from anchors 1, 2, 3 and 0. */
final class Bench implements Inputs, Log {
  final ManualClock clock = new ManualClock(1_000_000_000_000L);
  final Names names = new Names(64);
  final UwbScene scene =
      new UwbScene(clock, Body.at(3, 0, 0), 1)
          .noise(0.003)
          .anchor(1, Body.at(0, 0, 0))
          .anchor(2, Body.at(0, 4, 0))
          .anchor(3, Body.at(10, 0, 0))
          .anchor(0, Body.at(3, -9, 0));
  final List<Range> ranges = new ArrayList<>();
  final Map<String, List<Double>> anchors = new HashMap<>();
  final List<String> warnings = new ArrayList<>();
  SerialUwb driver;
  boolean keeping = true;

  Bench connect(SerialFormat format, EmulatedModule module) {
    var settings = SerialSettings.of(format, "port");
    driver = new SerialUwb(settings, module::at, names.intern("me"), names, this, this);
    return this;
  }

  Bench run(double seconds) {
    for (int i = 0; i < seconds * 200; i++) {
      clock.advance(5_000_000);
      driver.poll(clock.nanos());
    }
    return this;
  }

  /** Runs on, and returns how many ranges came meanwhile. */
  int rangesIn(double seconds) {
    ranges.clear();
    return run(seconds).ranges.size();
  }

  @Override
  public void onRange(Range range) {
    if (keeping) {
      ranges.add(new Range().setTo(range));
    }
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    if (keeping) {
      anchors.put(names.name(anchor), List.of(x, y, z));
    }
  }

  @Override
  public void warning(String message) {
    warnings.add(message);
  }
}
