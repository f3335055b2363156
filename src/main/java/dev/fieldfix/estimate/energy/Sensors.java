package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Level;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/** The sensors and channels heard so far, up to a fixed capacity. Places are reused. */
final class Sensors {
  private static final int SPARE = 256;

  /** No real level is further from 0 dB than this. */
  private static final double MAX_DECIBELS = 1000;

  private final Site site;
  private final Space space;

  private final Long2LongHashMap slots;
  private final Sensor[] sensors;
  private final Channel[] channels = new Channel[SourceSettings.MAX_CHANNELS];
  private long overflowed;
  private int size;
  private int channelCount;

  Sensors(Site site, SourceSettings settings, int maxSensors) {
    this.site = site;
    space = settings.space();

    sensors = new Sensor[Math.min(maxSensors, SPARE + site.size() * channels.length)];
    slots = new Long2LongHashMap(2 * sensors.length, 0.65f, -1);
    for (int i = 0; i < sensors.length; i++) {
      sensors[i] = new Sensor();
      sensors[i].index = i;
    }
    for (int i = 0; i < channels.length; i++) {
      channels[i] = new Channel(settings);
    }
  }

  /** Returns a level's sensor with its position up to date, or null if the level is of no use. */
  @Nullable Sensor of(Level level) {
    int anchor = site.indexOf(level.node);
    boolean placed = anchor >= 0 || Double.isFinite(level.x + level.y + level.positionVariance);
    if (!placed || !(Math.abs(level.decibels) <= MAX_DECIBELS)) {
      return null;
    }
    long key = keyOf(level.node, level.channel);
    int slot = (int) slots.get(key);
    Sensor sensor = slot >= 0 ? sensors[slot] : enrol(key, level);
    if (sensor != null) {
      sensor.x = anchor >= 0 ? site.x(anchor) : level.x;
      sensor.y = anchor >= 0 ? site.y(anchor) : level.y;
      sensor.positionVariance = anchor >= 0 ? 0 : Math.max(0, level.positionVariance);
      double plane = (space.zMin() + space.zMax()) / 2;
      boolean raised = anchor >= 0 && site.hasHeights() && Double.isFinite(plane);
      sensor.height = raised ? site.z(anchor) - plane : 0;
    }
    return sensor;
  }

  private @Nullable Sensor enrol(long key, Level level) {
    int channel = 0;
    while (channel < channelCount && channels[channel].key != level.channel) {
      channel++;
    }
    int slot = 0;
    while (slot < size && !(sensors[slot].isGone() && sensors[slot].pending == 0)) {
      slot++;
    }
    if (slot == sensors.length || channel == channels.length) {
      overflowed++;
      return null;
    }
    channels[channel].key = level.channel;
    channelCount = Math.max(channelCount, channel + 1);
    Sensor sensor = sensors[slot];
    if (slot < size) {
      slots.remove(keyOf(sensor.node, sensor.channelKey));
    } else {
      size++;
    }
    slots.put(key, slot);
    sensor.assign(level, channel);
    return sensor;
  }

  private static long keyOf(int node, int channel) {
    return (long) node << 32 | (channel & 0xFFFF_FFFFL);
  }

  int size() {
    return size;
  }

  int capacity() {
    return sensors.length;
  }

  Sensor get(int index) {
    return sensors[index];
  }

  int channelCount() {
    return channelCount;
  }

  Channel channel(int index) {
    return channels[index];
  }

  /** Returns how many levels came from a sensor or channel that there was no room for. */
  long overflowed() {
    return overflowed;
  }
}
