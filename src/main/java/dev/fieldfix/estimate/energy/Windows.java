package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Level;

/** Groups levels that arrive one at a time into snapshots, at whatever rate the sensors report. */
final class Windows {
  /** A window that has lasted this share of the reporting period takes no more levels. */
  private static final double SPAN = 0.75;

  /** A sensor that has missed this many windows is no longer waited for. */
  private static final int PATIENCE = 3;

  /** A window that cannot gather enough sensors in this many periods is given up. */
  private static final double STALE_PERIODS = 3;

  private static final long FIRST_PERIOD_NANOS = 1_000_000_000;
  private static final long MIN_STALE_NANOS = 2_000_000_000;

  private final Sensors sensors;
  private final Snapshot snapshot;
  private double periodNanos = FIRST_PERIOD_NANOS;
  private int intervals;
  private long startNanos;
  private double ageSumNanos;
  private int levels;
  private int expected = Integer.MAX_VALUE;

  Windows(Sensors sensors, Snapshot snapshot) {
    this.sensors = sensors;
    this.snapshot = snapshot;
  }

  /** Notes the time between a sensor's reports. */
  void hear(Sensor sensor, long timeNanos) {
    double interval = timeNanos - sensor.heardNanos;
    if (interval > 0) {
      // A pause in reporting is not the period.
      double capped = intervals == 0 ? interval : Math.min(interval, 4 * periodNanos);
      intervals = Math.min(intervals + 1, 50);
      periodNanos += (capped - periodNanos) / intervals;
      sensor.heardNanos = timeNanos;
    }
  }

  void add(Sensor sensor, Level level) {
    if (levels++ == 0) {
      startNanos = level.timeNanos;
    }
    ageSumNanos += level.timeNanos - startNanos;
    snapshot.add(sensor, level);
  }

  /** Returns whether every sensor that is waited for has reported. */
  boolean isComplete() {
    return snapshot.size() >= expected && snapshot.hasEnoughNodes();
  }

  /** Returns whether the open window should take no level from this time on. */
  boolean isOver(long timeNanos) {
    long age = timeNanos - startNanos;
    return levels > 0 && age > (snapshot.hasEnoughNodes() ? SPAN * periodNanos : staleNanos());
  }

  /** Returns the age at which a level or an estimate is no longer recent. */
  long staleNanos() {
    return Math.max(MIN_STALE_NANOS, (long) (STALE_PERIODS * periodNanos));
  }

  /** Returns the mean time of the open window's levels. */
  long timeNanos() {
    return startNanos + (long) (ageSumNanos / levels);
  }

  void next() {
    snapshot.clear();
    levels = 0;
    ageSumNanos = 0;
    expected = 0;
    for (int i = 0; i < sensors.size(); i++) {
      expected += sensors.get(i).missedWindows < PATIENCE ? 1 : 0;
    }
  }
}
