package dev.fieldfix.estimate.energy;

import java.util.Arrays;

/**
 * Decides whether a snapshot shows a source at all.
 *
 * <p>The statistic is the best likelihood ratio, over a set of points, of levels that fall with
 * range against levels that are constant. With no source it depends on neither the background nor
 * the noise variance, so its threshold is simulated, once for each count of sensors. Known noise
 * floors overrule it where they are plain.
 */
final class Detector {
  private static final int SIDE = 11;
  private static final int MAX_SENSOR_POINTS = 32;
  private static final int POINTS = SIDE * SIDE + MAX_SENSOR_POINTS;
  private static final int REMEMBERED = 64;

  /** Enough trials are simulated for this many to pass the threshold. */
  private static final int EXCEEDANCES = 60;

  private static final double LOUD_DECIBELS = 6;
  private static final double AUDIBLE_DECIBELS = 3;
  private static final int LOUD_NODES = 3;

  private final Snapshot snapshot;
  private final Region region;
  private final double falseAlarmRate;
  private final Noise noise = new Noise(1);
  private final Sensor[] used;
  private final double[] levels;

  /** For each point, minus the log ranges: centred, and of unit length within each channel. */
  private final float[][] patterns;

  private final int[] channelEnds = new int[SourceSettings.MAX_CHANNELS];
  private final double[] largest = new double[EXCEEDANCES];
  private final long[] shapes = new long[REMEMBERED];
  private final double[] thresholds = new double[REMEMBERED];
  private int simulations;
  private int channels;
  private int size;
  private int points;
  private long shape;
  private int trialsLeft;
  private double threshold;

  Detector(Snapshot snapshot, Region region, int capacity, double falseAlarmRate) {
    this.snapshot = snapshot;
    this.region = region;
    this.falseAlarmRate = falseAlarmRate;
    used = new Sensor[capacity];
    levels = new double[capacity];
    patterns = new float[POINTS][capacity];
  }

  boolean detects() {
    begin();
    simulate(Integer.MAX_VALUE);
    return passes();
  }

  /** Looks at the snapshot at hand. It must stay as it is until {@link #passes}. */
  void begin() {
    trialsLeft = 0;
    int floors = countOverFloor(Double.NEGATIVE_INFINITY);
    if (countOverFloor(LOUD_DECIBELS) >= LOUD_NODES) {
      threshold = Double.NEGATIVE_INFINITY;
      return;
    }
    threshold = Double.POSITIVE_INFINITY;
    if (floors == snapshot.nodeCount() && countOverFloor(AUDIBLE_DECIBELS) < 2) {
      return;
    }
    gather();
    if (channels > 0) {
      layPatterns();
      recallThreshold();
    }
  }

  /** Runs up to so many trials, and returns whether the threshold is known. */
  boolean simulate(int mostTrials) {
    for (int trial = 0; trial < mostTrials && trialsLeft > 0; trial++) {
      for (int k = 0; k < size; k++) {
        levels[k] = noise.gaussian();
      }
      keepIfLarge(statistic());
      if (--trialsLeft == 0) {
        int slot = simulations++ % REMEMBERED;
        shapes[slot] = shape;
        thresholds[slot] = threshold = largest[0];
      }
    }
    return trialsLeft == 0;
  }

  boolean passes() {
    if (Double.isInfinite(threshold)) {
      return threshold < 0;
    }
    for (int k = 0; k < size; k++) {
      levels[k] = used[k].level;
    }
    return statistic() > threshold;
  }

  /** Returns the most sensors of any one channel that stand so far above a known floor. */
  private int countOverFloor(double decibels) {
    int most = 0;
    for (int start = 0, end; start < snapshot.size(); start = end) {
      end = snapshot.channelEnd(start);
      int count = 0;
      for (int k = start; k < end; k++) {
        count += snapshot.get(k).usable() && snapshot.get(k).overFloor >= decibels ? 1 : 0;
      }
      most = Math.max(most, count);
    }
    return most;
  }

  /** Collects the channels with enough sensors, and makes a key of their counts. */
  private void gather() {
    shape = 0;
    size = 0;
    channels = 0;
    for (int start = 0, end; start < snapshot.size(); start = end) {
      end = snapshot.channelEnd(start);
      int first = size;
      for (int k = start; k < end; k++) {
        if (snapshot.get(k).usable()) {
          used[size++] = snapshot.get(k);
        }
      }
      int count = size - first;
      if (count < SourceSettings.MIN_SENSORS) {
        size = first;
      } else {
        channelEnds[channels++] = size;
        // The threshold varies slowly with large counts, so those share a key.
        shape = shape << 8 | (count < 12 ? count : Math.round(5 * Math.log(count)));
      }
    }
  }

  private void layPatterns() {
    Box box = region.sensorBox;
    double step = 1.1 * region.extent() / (SIDE - 1);
    double left = (box.xMin + box.xMax - step * (SIDE - 1)) / 2;
    double bottom = (box.yMin + box.yMax - step * (SIDE - 1)) / 2;
    points = 0;
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        layPattern(left + column * step, bottom + row * step);
      }
    }
    for (int k = 0; k < Math.min(channelEnds[0], MAX_SENSOR_POINTS); k++) {
      layPattern(used[k].x, used[k].y);
    }
  }

  private void layPattern(double x, double y) {
    double near = 0.1 * region.spacing();
    for (int k = 0; k < size; k++) {
      double dx = x - used[k].x;
      double dy = y - used[k].y;
      levels[k] = -Math.log(dx * dx + dy * dy + near * near);
    }
    standardise();
    for (int k = 0; k < size; k++) {
      patterns[points][k] = (float) levels[k];
    }
    points++;
  }

  private void standardise() {
    for (int channel = 0, start = 0; channel < channels; start = channelEnds[channel++]) {
      int end = channelEnds[channel];
      double mean = 0;
      for (int k = start; k < end; k++) {
        mean += levels[k] / (end - start);
      }
      double squares = 1e-12;
      for (int k = start; k < end; k++) {
        levels[k] -= mean;
        squares += levels[k] * levels[k];
      }
      double scale = 1 / Math.sqrt(squares);
      for (int k = start; k < end; k++) {
        levels[k] *= scale;
      }
    }
  }

  private double statistic() {
    standardise();
    double best = 1;
    for (int point = 0; point < points; point++) {
      float[] pattern = patterns[point];
      double unexplained = 1;
      for (int channel = 0, start = 0; channel < channels; start = channelEnds[channel++]) {
        double correlation = 0;
        for (int k = start; k < channelEnds[channel]; k++) {
          correlation += pattern[k] * levels[k];
        }
        unexplained *= correlation > 0 ? Math.max(1e-12, 1 - correlation * correlation) : 1;
      }
      best = Math.min(best, unexplained);
    }
    return -(size / (double) channels - 3) * Math.log(best);
  }

  private void recallThreshold() {
    for (int i = 0; i < REMEMBERED; i++) {
      if (shapes[i] == shape) {
        threshold = thresholds[i];
        return;
      }
    }
    Arrays.fill(largest, 0);
    trialsLeft = (int) Math.ceil(EXCEEDANCES / falseAlarmRate) - 1;
  }

  private void keepIfLarge(double value) {
    if (value > largest[0]) {
      int at = 0;
      for (; at + 1 < largest.length && largest[at + 1] < value; at++) {
        largest[at] = largest[at + 1];
      }
      largest[at] = value;
    }
  }
}
