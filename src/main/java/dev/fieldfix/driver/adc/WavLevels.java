package dev.fieldfix.driver.adc;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The levels of WAV files that start together. Each file is a node, and is named after it. */
public final class WavLevels {
  static final int MOST_LEVELS = 4_000_000;

  private final Channel channel;
  private final double windowSeconds;
  private final Names names;
  private final Log log;
  private final Map<Integer, WavRecord> records = new LinkedHashMap<>();
  private int size;

  public WavLevels(Channel channel, double windowSeconds, Names names, Log log) {
    this.channel = channel;
    this.windowSeconds = windowSeconds;
    this.names = names;
    this.log = log;
  }

  /** Measures a file, or refuses it. Returns how many inputs it has. */
  public int add(Path path) {
    try (WavFile file = WavFile.open(path, List.of(channel))) {
      int node = nodeOf(path);
      var record = new WavRecord(file, channel, windowSeconds, MOST_LEVELS - size, log);
      records.put(node, record);
      size += record.decibels.length;
      return file.header.columns();
    }
  }

  /**
   * Hands over the levels in order of time, and returns how many. Each bears the start of its
   * window. A window whose samples are all alike has none.
   */
  public int forEach(long startNanos, Consumer<Level> taker) {
    // Where nothing comes or goes, a steady source cannot be told from noise, and must not be lost.
    boolean hasFloors = records.values().stream().anyMatch(WavRecord::holdsEvent);
    int windows = records.values().stream().mapToInt(one -> one.decibels.length).max().orElse(0);
    int count = 0;
    var level = new Level();
    level.channel = names.intern(channel.name());
    for (int i = 0; i < windows; i++) {
      level.timeNanos = startNanos + Math.round(i * windowSeconds * 1e6) * 1000;
      for (Map.Entry<Integer, WavRecord> entry : records.entrySet()) {
        WavRecord record = entry.getValue();
        if (i < record.decibels.length && !Float.isNaN(record.decibels[i])) {
          level.node = entry.getKey();
          level.decibels = record.decibels[i];
          double given = channel.floorDecibels();
          double floor = Double.isNaN(given) && hasFloors ? record.floors[i] : given;
          NoiseFloor.mark(level, floor, record.clipped.get(i));
          taker.accept(level);
          count++;
        }
      }
    }
    return count;
  }

  private int nodeOf(Path path) {
    String id =
        String.valueOf(path.getFileName()).replaceFirst("(?i)(?<=.)\\.(wave?|bwf|rf64)$", "");
    try {
      int node = names.intern(Normalizer.normalize(id, Normalizer.Form.NFC));
      if (records.containsKey(node)) {
        throw new BadInputException("another file already makes the node '" + id + "'");
      }
      return node;
    } catch (BadInputException e) {
      throw new BadInputException(path + ": " + e.getMessage() + "; rename the file", e);
    }
  }
}
