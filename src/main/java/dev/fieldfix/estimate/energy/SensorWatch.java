package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;

/**
 * Finds sensors that are stuck, silent or far off while tracking, and lets them back in if they
 * mend.
 */
final class SensorWatch {
  static final int STUCK_REPEATS = 20;
  private static final int SILENT_WINDOWS = 40;
  private static final int MEMORY_WINDOWS = 12;
  private static final int MIN_WINDOWS = 3;
  private static final double FAULT_DECIBELS = 15;
  private static final double FAULT_SIGMAS = 3;

  /** The margin added for a verdict from a single level; it shrinks as levels are averaged. */
  private static final double SINGLE_LEVEL_DECIBELS = 10;

  private final Sensors sensors;
  private final Outputs outputs;

  SensorWatch(Sensors sensors, Outputs outputs) {
    this.sensors = sensors;
    this.outputs = outputs;
  }

  /** Returns the offset in dB beyond which a sensor is faulty, judged on so many levels. */
  static double faultLimit(Channel channel, int levels) {
    return Math.max(FAULT_DECIBELS, FAULT_SIGMAS * Math.sqrt(channel.noiseVariance))
        + SINGLE_LEVEL_DECIBELS / levels;
  }

  /** Counts how often each sensor has repeated its level exactly while most others changed. */
  static void countRepeats(Snapshot snapshot) {
    int changed = 0;
    for (int k = 0; k < snapshot.size(); k++) {
      changed += snapshot.get(k).level == snapshot.get(k).previousLevel ? 0 : 1;
    }
    for (int k = 0; k < snapshot.size(); k++) {
      Sensor sensor = snapshot.get(k);
      if (sensor.level != sensor.previousLevel) {
        sensor.repeats = 0;
      } else if (sensor.bound == Level.Bound.NONE && 3 * changed > 2 * snapshot.size()) {
        sensor.repeats++;
      }
      sensor.change = sensor.level - sensor.previousLevel;
      sensor.previousLevel = sensor.level;
    }
  }

  /** Looks at a window's levels before they are used. */
  void seeLevels(Snapshot snapshot) {
    countRepeats(snapshot);
    for (int i = 0; i < sensors.size(); i++) {
      Sensor sensor = sensors.get(i);
      sensor.missedWindows =
          sensor.pending > 0 ? 0 : Math.min(sensor.missedWindows + 1, Sensor.GONE_WINDOWS);
      boolean wasStuck = sensor.stuck;
      sensor.stuck = sensor.repeats >= STUCK_REPEATS;
      if ((sensor.stuck && !wasStuck) || sensor.missedWindows == SILENT_WINDOWS) {
        outputs.onConcern(Fix.SOURCE, Concern.SENSOR_DEAD, sensor.node, Names.NONE, 0);
      }
    }
  }

  /**
   * Looks at a window's residuals, and returns whether it left a sensor out. It takes the worst
   * only, since that distorts the rest.
   */
  boolean seeResiduals(Snapshot snapshot) {
    int worst = -1;
    double worstShare = 1;
    for (int k = 0; k < snapshot.size(); k++) {
      Sensor sensor = snapshot.get(k);
      if (sensor.stuck) {
        continue;
      }
      sensor.offsetCount = Math.min(MEMORY_WINDOWS, sensor.offsetCount + 1);
      sensor.offset +=
          ((sensor.informs() ? sensor.residual : 0) - sensor.offset) / sensor.offsetCount;
      double share =
          Math.abs(sensor.offset) / faultLimit(sensors.channel(sensor.channel), sensor.offsetCount);
      if (sensor.faulty) {
        sensor.faulty = share > 0.5;
      } else if (share > worstShare && sensor.offsetCount >= MIN_WINDOWS) {
        worst = k;
        worstShare = share;
      }
    }
    if (worst >= 0 && snapshot.nodeCount() > SourceSettings.MIN_SENSORS + 1) {
      Sensor sensor = snapshot.get(worst);
      sensor.faulty = true;
      sensor.gain = sensor.gainSum = sensor.gainWeight = 0;
      outputs.onConcern(
          Fix.SOURCE, Concern.SENSOR_FAULTY, sensor.node, Names.NONE, sensor.residual);
      return true;
    }
    return false;
  }
}
