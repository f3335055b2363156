package dev.fieldfix.cli;

import dev.fieldfix.driver.adc.Band;
import dev.fieldfix.driver.adc.Channel;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Names;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The channels of a {@code [sensor]} table: one in the table itself, and any more under {@code
 * [[sensor.also]]}.
 */
final class SensorChannels {
  private static final int MOST = 8;

  private final List<Config> tables = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();

  /**
   * Reads the channels.
   *
   * @param inputs reads the keys that say where the channel of a given name comes from
   */
  SensorChannels(Config sensor, String usualName, BiFunction<Config, String, Channel> inputs) {
    tables.add(sensor);
    tables.addAll(sensor.tables("also"));
    if (tables.size() > MOST) {
      throw sensor.refuse("also", "makes more than " + MOST + " channels; leave some out");
    }
    for (Config table : tables) {
      String name =
          channels.isEmpty() ? table.string("channel", usualName) : table.string("channel");
      if (name.isBlank() || name.getBytes(StandardCharsets.UTF_8).length > Names.MAX_BYTES) {
        throw table.refuse("channel", "must be a name of 1 to " + Names.MAX_BYTES + " bytes");
      }
      channels.add(
          inputs
              .apply(table, name)
              .withBand(
                  table.has("band") ? table.parse("band", ":", SensorChannels::band) : Band.ALL)
              .withFloor(table.number("floor", Double.NaN, -300, 300)));
    }
  }

  /** Returns the reader of an {@code input} that is one of so many columns. */
  static BiFunction<Config, String, Channel> column(int columns) {
    return (table, name) -> Channel.of(name, table.integer("input", 0, 0, columns - 1));
  }

  List<Channel> list() {
    return List.copyOf(channels);
  }

  /** Refuses a band that samples at this rate cannot hold. */
  void requireBandsFit(double rateHertz) {
    for (int i = 0; i < channels.size(); i++) {
      if (!channels.get(i).band().fits(rateHertz)) {
        throw tables
            .get(i)
            .refuse("band", "must end below half the rate, " + rateHertz / 2 + " Hz");
      }
    }
  }

  /** Refuses any band, for a device that gives no samples. */
  void requireNoBands() {
    for (Config table : tables) {
      if (table.has("band")) {
        throw table.refuse("band", "does not apply to levels; remove it");
      }
    }
  }

  /** Adds the names to those that the node has, and refuses one that it has already. */
  void claimNames(List<String> taken) {
    for (int i = 0; i < channels.size(); i++) {
      String name = channels.get(i).name();
      if (taken.contains(name)) {
        throw tables
            .get(i)
            .refuse("channel", "'" + name + "' is used twice; give each its own name");
      }
      taken.add(name);
    }
  }

  /** An empty list takes a board's band away. */
  private static Band band(String text) {
    return text.isEmpty() ? Band.ALL : Band.parse(text);
  }
}
