package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Level;
import org.agrona.collections.IntHashSet;

/** The sensors that reported during one event or window. Their levels are in {@link Sensor}. */
final class Snapshot {
  private final Sensors sensors;
  private final Sensor[] members;
  private final IntHashSet nodes;
  private int size;

  Snapshot(Sensors sensors) {
    this.sensors = sensors;
    int capacity = sensors.capacity();
    members = new Sensor[capacity];
    nodes = new IntHashSet(2 * capacity);
  }

  void clear() {
    for (int i = 0; i < size; i++) {
      members[i].pending = 0;
    }
    size = 0;
    nodes.clear();
  }

  /** Takes a level. Several from one sensor are averaged. */
  void add(Sensor sensor, Level level) {
    // A one-sided square that starts one sigma early is close to the exact cost of a bound, -2 ln
    // Φ.
    double sigma = Math.sqrt(sensors.channel(sensor.channel).noiseVariance);
    double value =
        switch (level.bound) {
          case NONE -> level.decibels;
          case CLIPPED -> level.decibels + sigma;
          case AT_FLOOR -> level.decibels - sigma;
        };
    if (sensor.pending++ == 0) {
      sensor.level = value;
      sensor.bound = level.bound;
      // Members stay grouped by channel, in order of arrival.
      int at = size++;
      for (; at > 0 && members[at - 1].channel > sensor.channel; at--) {
        members[at] = members[at - 1];
      }
      members[at] = sensor;
      if (sensor.usable()) {
        nodes.add(sensor.node);
      }
    } else {
      sensor.level += (value - sensor.level) / sensor.pending;
      sensor.bound = sensor.bound == level.bound ? level.bound : Level.Bound.NONE;
    }
    sensor.overFloor =
        level.bound == Level.Bound.AT_FLOOR ? 0 : level.decibels - level.floorDecibels;
  }

  int size() {
    return size;
  }

  Sensor get(int index) {
    return members[index];
  }

  /** Returns the index after the last member that shares a channel with the one at an index. */
  int channelEnd(int start) {
    int end = start;
    while (end < size && members[end].channel == members[start].channel) {
      end++;
    }
    return end;
  }

  /** Returns how many nodes have a usable sensor here. */
  int nodeCount() {
    return nodes.size();
  }

  boolean hasEnoughNodes() {
    return nodes.size() >= SourceSettings.MIN_SENSORS;
  }

  /** Returns whether any usable sensor hears more than its own noise. */
  boolean hearsAnything() {
    for (int i = 0; i < size; i++) {
      if (members[i].usable() && members[i].bound != Level.Bound.AT_FLOOR) {
        return true;
      }
    }
    return false;
  }
}
