package dev.fieldfix.estimate.energy;

import dev.fieldfix.estimate.Median;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds sensors that are stuck or far off throughout a set of events. */
final class EventFaults {
  private final Sensors sensors;
  private final Outputs outputs;
  private final Map<Sensor, List<Double>> residuals = new LinkedHashMap<>();
  private int events;

  EventFaults(Sensors sensors, Outputs outputs) {
    this.sensors = sensors;
    this.outputs = outputs;
  }

  void seeLevels(Snapshot snapshot) {
    SensorWatch.countRepeats(snapshot);
    events++;
  }

  void leaveOutStuck() {
    int limit = Math.min(SensorWatch.STUCK_REPEATS, Math.max(5, events - 1));
    for (int i = 0; i < sensors.size(); i++) {
      Sensor sensor = sensors.get(i);
      if (sensor.repeats >= limit) {
        sensor.stuck = true;
        outputs.onConcern(Fix.SOURCE, Concern.SENSOR_DEAD, sensor.node, Names.NONE, 0);
      }
    }
  }

  void seeResiduals(Snapshot snapshot) {
    // With fewer, any one of the sensors could take the blame.
    if (snapshot.nodeCount() > SourceSettings.MIN_SENSORS + 1) {
      for (int k = 0; k < snapshot.size(); k++) {
        Sensor sensor = snapshot.get(k);
        if (sensor.usable()) {
          residuals
              .computeIfAbsent(sensor, unused -> new ArrayList<>())
              .add(sensor.informs() ? sensor.residual : 0);
        }
      }
    }
  }

  /** Leaves out the sensor whose median residual is furthest past the limit, if any is. */
  boolean leaveOutWorst() {
    Sensor worst = null;
    double worstShare = 1;
    for (var entry : residuals.entrySet()) {
      Sensor sensor = entry.getKey();
      double[] own = entry.getValue().stream().mapToDouble(Double::doubleValue).toArray();
      sensor.offset = Median.of(own);
      double share =
          Math.abs(sensor.offset)
              / SensorWatch.faultLimit(sensors.channel(sensor.channel), own.length);
      if (share > worstShare) {
        worst = sensor;
        worstShare = share;
      }
    }
    residuals.clear();
    if (worst == null) {
      return false;
    }
    worst.faulty = true;
    outputs.onConcern(Fix.SOURCE, Concern.SENSOR_FAULTY, worst.node, Names.NONE, worst.offset);
    return true;
  }
}
