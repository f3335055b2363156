package dev.fieldfix.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Where nodes truly were, for scoring. It holds 32 bytes a row. */
public final class Truth {
  /** How long a path's first and last positions stand beyond its ends. */
  private static final long MARGIN_NANOS = 500_000_000;

  private final Map<Integer, Path> paths = new LinkedHashMap<>();

  /** Adds a position, in any order of time. An unknown z is NaN. */
  public void add(long timeNanos, int node, double x, double y, double z) {
    paths.computeIfAbsent(node, unused -> new Path()).add(timeNanos, x, y, z);
  }

  /** Returns the nodes' keys, in order of first appearance. */
  public Set<Integer> nodes() {
    return Collections.unmodifiableSet(paths.keySet());
  }

  /**
   * Interpolates a node's position into x, y and z. Returns false for an unknown node or a time
   * outside its path. A node with one row stands there for all time.
   */
  public boolean at(int node, long timeNanos, Fix into) {
    Path path = paths.get(node);
    return path != null && path.at(timeNanos, into);
  }

  private static final class Path {
    private long[] times = new long[1];
    private double[] points = new double[3];
    private int size;
    private boolean sorted = true;

    void add(long timeNanos, double x, double y, double z) {
      if (size == times.length) {
        times = Arrays.copyOf(times, size + size / 2 + 1);
        points = Arrays.copyOf(points, 3 * times.length);
      }
      sorted &= size == 0 || timeNanos >= times[size - 1];
      times[size] = timeNanos;
      points[3 * size] = x;
      points[3 * size + 1] = y;
      points[3 * size + 2] = z;
      size++;
    }

    boolean at(long timeNanos, Fix into) {
      if (!sorted) {
        sort();
      }
      if (size > 1
          && (timeNanos < times[0] - MARGIN_NANOS || timeNanos > times[size - 1] + MARGIN_NANOS)) {
        return false;
      }
      int found = Arrays.binarySearch(times, 0, size, timeNanos);
      int after = found >= 0 ? found : Math.min(-found - 1, size - 1);
      int before = found >= 0 ? found : Math.max(-found - 2, 0);
      double share =
          before == after
              ? 0
              : (double) (timeNanos - times[before]) / (times[after] - times[before]);
      into.x = between(3 * before, 3 * after, share);
      into.y = between(3 * before + 1, 3 * after + 1, share);
      into.z = between(3 * before + 2, 3 * after + 2, share);
      return true;
    }

    private double between(int before, int after, double share) {
      return points[before] + share * (points[after] - points[before]);
    }

    private void sort() {
      long[] oldTimes = times.clone();
      double[] old = points.clone();
      IntStream rows = IntStream.range(0, size);
      size = 0;
      sorted = true;
      rows.boxed()
          .sorted(Comparator.comparingLong(i -> oldTimes[i]))
          .forEachOrdered(i -> add(oldTimes[i], old[3 * i], old[3 * i + 1], old[3 * i + 2]));
    }
  }
}
