package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Queue;

/** Streams a levels table in constant memory. A missing level reads as NaN. */
public final class LevelReader implements AutoCloseable {
  private static final Field SENSOR =
      Field.of(
          Quantity.TEXT,
          "node nodeid sensor sensorid anchor anchorid receiver station id name device");
  private static final Field CHANNEL = Field.of(Quantity.TEXT, "channel chan modality band");
  private static final Field LEVEL =
      Field.of(Quantity.DECIBELS, "level db rssi rss spl powerdb powerdbm energydb");
  private static final Field BOUND = Field.of(Quantity.TEXT, "bound");
  private static final Field FLOOR = Field.of(Quantity.DECIBELS, "floor noisefloor");

  private static final String WORDS = "level|rssi|rss";

  private final InputFile file;
  private final Site site;
  private final Table table;
  private final Column time;
  private final Column sensor;
  private final Column channel;
  private final Column level;
  private final Column bound;
  private final Column floor;
  private final List<AnchorColumn> wide;
  private final Queue<Level> ahead = new ArrayDeque<>();
  private boolean anchorSeen;

  private LevelReader(InputFile file, Table table, Names names, Site site, Log log) {
    this.file = file;
    this.table = table;
    this.site = site;
    table.expectEvenDecimals();
    Header header = table.header();
    time = header.find(Field.TIME);
    sensor = header.find(SENSOR);
    channel = header.find(CHANNEL);
    level = header.find(LEVEL);
    bound = header.find(BOUND);
    floor = header.find(FLOOR);
    wide = isLong(header) ? List.of() : sensorColumns(header, names, site);
    if (!wide.isEmpty()) {
      AnchorColumn.warnOfOthers(header, wide, List.of(time, channel, bound, floor), log);
    }
  }

  /** Opens a table. With no channel column, the channel is {@code level}. */
  public static LevelReader open(InputFile file, Names names, Site site, Log log) {
    return new LevelReader(
        file,
        new Table(
            file,
            names,
            log,
            "time,node,channel,level, or time and one column for each sensor id",
            h -> h.has(Field.TIME) && (isLong(h) || !sensorColumns(h, names, site).isEmpty())),
        names,
        site,
        log);
  }

  private static boolean isLong(Header header) {
    return header.has(SENSOR) && header.has(LEVEL);
  }

  private static List<AnchorColumn> sensorColumns(Header header, Names names, Site site) {
    return AnchorColumn.find(header, names, site, Quantity.DECIBELS, WORDS);
  }

  /** Reads the next level. Returns false at the end, or refuses if no id was an anchor's. */
  public boolean next(Level into) {
    if (!ahead.isEmpty() || table.next(this::readRow)) {
      into.setTo(ahead.remove());
      anchorSeen |= site.indexOf(into.node) >= 0;
      return true;
    }
    if (table.ids().isEmpty()) {
      throw file.refuse("no levels under the header; check that the log was recorded");
    }
    if (!anchorSeen && site.size() > 0) {
      throw file.refuse(
          "no id matches an anchor; spell the sensors alike in both files, in the same case");
    }
    return false;
  }

  /** Returns a refusal of the level last read, with its file and line. */
  public BadInputException refuse(String cause) {
    return table.refuse(cause);
  }

  @Override
  public void close() {
    table.close();
  }

  /** Adds at least one level, so that a row with nothing in it still marks its time. */
  private void readRow() {
    if (wide.isEmpty()) {
      table.require(level);
      ahead.add(read(table.key(sensor, ""), level));
      return;
    }
    List<AnchorColumn> filled =
        wide.stream().filter(each -> !table.text(each.column()).isEmpty()).toList();
    List<AnchorColumn> taken = filled.isEmpty() ? wide.subList(0, 1) : filled;
    ahead.addAll(taken.stream().map(each -> read(each.anchor(), each.column())).toList());
  }

  private Level read(int node, Column value) {
    Level into = new Level();
    into.timeNanos = table.time(time);
    into.node = node;
    into.channel = table.key(channel, "level");
    into.decibels = table.number(value);
    into.floorDecibels = table.number(floor);
    into.bound =
        switch (table.text(bound).toLowerCase(Locale.ROOT)) {
          case "", "none" -> Level.Bound.NONE;
          case "clipped" -> Level.Bound.CLIPPED;
          case "floor", "at_floor" -> Level.Bound.AT_FLOOR;
          default -> throw table.refuse(bound, "is not known; use clipped, floor or nothing");
        };
    into.x = Double.NaN;
    into.y = Double.NaN;
    into.positionVariance = 0;
    return into;
  }
}
