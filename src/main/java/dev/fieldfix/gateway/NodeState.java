package dev.fieldfix.gateway;

import dev.fieldfix.model.Health;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the picture knows of one node or source. The picture's lock guards it. */
final class NodeState {
  private static final long SECOND = 1_000_000;
  private static final long SHORTEST_SILENCE = 5 * SECOND;
  private static final long LONGEST_INTERVAL = 120 * SECOND;

  /** Nodes repeat a concern every 10 s while it lasts. */
  private static final long WARNING_LIFE = 35 * SECOND;

  private static final int MOST_WARNINGS = 8;

  /** A node's own counts since it started. */
  record Counts(long used, long rejected, long dropped, long resets, long missedDeadlines) {
    static Counts of(Health h) {
      return new Counts(h.used, h.rejected(), h.dropped(), h.resets, h.missedDeadlines);
    }
  }

  /** A copy for other threads. {@code lastPlaced} is the newest fix that had a position. */
  record View(
      FixRow fix,
      double ageSeconds,
      @Nullable FixRow lastPlaced,
      List<String> warnings,
      @Nullable Counts counts) {}

  private record Warning(String text, long timeMicros) {}

  FixRow fix;
  @Nullable Counts counts;

  /** Whether the id is known, and not only its key. */
  boolean named;

  /** The time of the newest fix that came from the node, or {@code Long.MIN_VALUE}. */
  long fixedMicros = Long.MIN_VALUE;

  long heardMicros;

  /** When it was first heard of. */
  final long firstMicros;

  /** Fixes that are kept from the journal while the id may be about to follow; then null. */
  @Nullable List<FixRow> awaitingName = new ArrayList<>();

  private @Nullable FixRow lastPlaced;
  private long intervalMicros;
  private long arrivedMicros;
  private final Map<Object, Warning> warnings = new LinkedHashMap<>();

  NodeState(String name, long nowMicros) {
    fix = FixRow.lost(nowMicros, name, FixRow.HERE);
    heardMicros = nowMicros;
    firstMicros = nowMicros;
  }

  boolean hasReported() {
    return fixedMicros != Long.MIN_VALUE;
  }

  void take(FixRow row, long nowMicros) {
    if (hasReported()) {
      long gap = Math.min(row.timeMicros() - fixedMicros, LONGEST_INTERVAL);
      intervalMicros = intervalMicros == 0 ? gap : intervalMicros + (gap - intervalMicros) / 4;
    }
    fix = row;
    fixedMicros = row.timeMicros();
    heardMicros = nowMicros;
    arrivedMicros = nowMicros;
    lastPlaced = row.isLost() ? lastPlaced : row;
  }

  /** Returns the silence that means lost. It follows the node's pace, which on LoRa is slow. */
  long patienceMicros() {
    return Math.max(SHORTEST_SILENCE, 4 * intervalMicros);
  }

  /** Returns whether fixes are coming in, however old: a backlog is no silence. */
  boolean isDelivering(long nowMicros) {
    return nowMicros - arrivedMicros < SECOND / 2;
  }

  /** Returns the silence after which another gateway's fixes are taken instead. */
  long handoverMicros() {
    return Math.max(SECOND, 2 * intervalMicros);
  }

  /** Adds or renews a warning, and returns whether it is new. */
  boolean warn(Object identity, String text, long nowMicros) {
    boolean known = warnings.containsKey(identity);
    if (!known && warnings.size() == MOST_WARNINGS) {
      return false;
    }
    warnings.put(identity, new Warning(text, nowMicros));
    return !known;
  }

  /** Takes another gateway's word for the warnings. */
  void replaceWarnings(List<String> texts, long nowMicros) {
    warnings.clear();
    texts.forEach(text -> warn(text, text, nowMicros));
  }

  void expireWarnings(long nowMicros) {
    long life = Math.max(WARNING_LIFE, patienceMicros());
    warnings.values().removeIf(warning -> nowMicros - warning.timeMicros() > life);
  }

  View view(long nowMicros) {
    long sinceMicros = hasReported() ? fixedMicros : heardMicros;
    return new View(
        fix,
        Math.max(0, (nowMicros - sinceMicros) / 1000) / 1e3,
        lastPlaced,
        warnings.isEmpty() ? List.of() : warnings.values().stream().map(Warning::text).toList(),
        counts);
  }
}
