package dev.fieldfix.cli.source;

import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.estimate.energy.SourceTracker;
import dev.fieldfix.io.LevelReader;
import dev.fieldfix.io.Limits;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A table of levels, corrected, checked against the limits, and grouped by time. */
public final class LevelLog {
  /** The most levels that are held at once: all of a log of events, or one time of a track. */
  private static final int MAX_HELD = 1_000_000;

  private static final int LEVELS_BETWEEN_HEAP_CHECKS = 1 << 14;
  private static final double MAX_DECIBELS = 1000;

  /** Less far above the floor than this, a level is mostly noise. */
  private static final double FLOOR_MARGIN_DECIBELS = 3;

  private final LevelReader reader;

  private final Site site;
  private final Names names;
  private final UnaryOperator<Level> correction;
  private final Log log;
  private final Set<Integer> heard = new HashSet<>();
  private final Set<Integer> channels = new HashSet<>();
  private final Set<List<Integer>> sensors = new HashSet<>();
  private long unusable;

  public LevelLog(
      LevelReader reader, Site site, Names names, UnaryOperator<Level> correction, Log log) {
    this.reader = reader;

    this.site = site;
    this.names = names;
    this.correction = correction;
    this.log = log;
  }

  /** Reads the whole table, in any order, as one event for each time. */
  List<List<Level>> events() {
    Map<Long, List<Level>> events = new TreeMap<>();
    int held = 0;
    for (Level level = next(); level != null; level = next()) {
      requireRoom(++held, "split the log, or give --track, which streams");
      events.computeIfAbsent(level.timeNanos, unused -> new ArrayList<>()).add(level);
    }
    return List.copyOf(events.values());
  }

  /** Streams the levels of each time. A late level goes under the newest time seen. */
  void eachTime(BiConsumer<Long, List<Level>> consumer) {
    List<Level> group = new ArrayList<>();
    long newest = Long.MIN_VALUE;
    for (Level level = next(); level != null; level = next()) {
      if (sensors.size() > SourceTracker.MAX_SENSORS) {
        throw reader.refuse(
            "more than "
                + SourceTracker.MAX_SENSORS
                + " pairs of sensor and channel; track with fewer");
      }
      if (level.timeNanos > newest && !group.isEmpty()) {
        consumer.accept(newest, group);
        group = new ArrayList<>();
      }
      newest = Math.max(newest, level.timeNanos);
      group.add(level);
      requireRoom(group.size(), "check that the times increase");
    }
    if (!group.isEmpty()) {
      consumer.accept(newest, group);
    }
  }

  private void requireRoom(int held, String remedy) {
    if (held > MAX_HELD) {
      throw reader.refuse("more than " + MAX_HELD + " levels at once; " + remedy);
    }
    try {
      if (held % LEVELS_BETWEEN_HEAP_CHECKS == 0) {
        Limits.requireHeap(held, "levels at once");
      }
    } catch (BadInputException e) {
      throw reader.refuse(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the next level. One that cannot be used is NaN, so that its time still gets a row. */
  private @Nullable Level next() {
    Level level = new Level();
    if (!reader.next(level)) {
      return null;
    }
    if (site.indexOf(level.node) < 0) {
      if (heard.add(level.node)) {
        log.warning(
            "levels from "
                + names.name(level.node)
                + " are not used, since its position is unknown. Add it to the anchors");
      }
      level.decibels = Double.NaN;
    } else if (!(Math.abs(level.decibels) <= MAX_DECIBELS)) {
      unusable++;
      level.decibels = Double.NaN;
    } else {
      heard.add(level.node);
      sensors.add(List.of(level.node, level.channel));
      if (channels.add(level.channel) && channels.size() > SourceSettings.MAX_CHANNELS) {
        throw reader.refuse(
            "more than "
                + SourceSettings.MAX_CHANNELS
                + " channels; a channel is a kind of sensor, such as acoustic, and not a sensor's id");
      }
    }
    return correction.apply(level);
  }

  boolean wasHeard(int node) {
    return heard.contains(node);
  }

  /** Returns how many levels were empty or impossible. */
  long unusable() {
    return unusable;
  }

  /** Marks a level that is near a noise floor, or at a clipping level. Either may be NaN. */
  public static Level markBounds(Level level, double floorDecibels, double clipDecibels) {
    if (Double.isNaN(level.floorDecibels)) {
      level.floorDecibels = floorDecibels;
    }
    if (level.decibels >= clipDecibels) {
      level.bound = Level.Bound.CLIPPED;
    } else if (level.bound == Level.Bound.NONE
        && level.decibels < level.floorDecibels + FLOOR_MARGIN_DECIBELS) {
      level.bound = Level.Bound.AT_FLOOR;
    }
    return level;
  }
}
