package dev.fieldfix.cli.source;

import dev.fieldfix.model.Level;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Each sensor's latest level, while it is recent: a snapshot of levels that come one at a time. */
final class LatestLevels {
  private static final long RECENT_NANOS = 2_000_000_000;

  private final Map<List<Integer>, Level> latest = new LinkedHashMap<>();

  /** Takes the levels of a time, and returns the snapshot. */
  List<Level> with(long timeNanos, List<Level> levels) {
    levels.forEach(level -> latest.put(List.of(level.node, level.channel), level));
    latest.values().removeIf(level -> timeNanos - level.timeNanos > RECENT_NANOS);
    return List.copyOf(latest.values());
  }
}
