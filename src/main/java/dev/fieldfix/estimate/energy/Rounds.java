package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Cuts a log into runs of levels that one emission may have caused. */
final class Rounds {
  /** Levels further apart than this are not of one emission. */
  private static final long MAX_SPAN_NANOS = 900_000_000;

  private Rounds() {}

  /** Returns the runs. Each ends before a sensor's second level. */
  static List<List<Level>> of(List<Level> levels) {
    List<List<Level>> rounds = new ArrayList<>();
    Set<List<Integer>> heard = new HashSet<>();
    List<Level> round = new ArrayList<>();
    for (Level level : levels) {
      List<Integer> sensor = List.of(level.node, level.channel);
      if (round.isEmpty()
          || heard.contains(sensor)
          || Math.abs(level.timeNanos - round.get(0).timeNanos) > MAX_SPAN_NANOS) {
        round = new ArrayList<>();
        rounds.add(round);
        heard.clear();
      }
      heard.add(sensor);
      round.add(level);
    }
    return rounds;
  }
}
