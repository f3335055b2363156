package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A strict view of one TOML table, perhaps layered over the same table of other files.
 *
 * <p>A key is known once any method has asked for it. After reading, and before opening any device,
 * call {@link #rejectUnknownKeys} on the top table. Getters with no fallback require the key.
 */
public final class Config {
  private record Layer(Path file, TomlTable table) {}

  private final List<Layer> layers;
  private final String prefix;
  private final String place;
  private final Set<String> known = new TreeSet<>();
  private final Map<String, List<Config>> children = new HashMap<>();

  private Config(List<Layer> layers, String prefix, String place) {
    this.layers = layers;
    this.prefix = prefix;
    this.place = place;
  }

  /** Reads a file. Its {@code version} must be 1, which is also the default. */
  public static Config read(Path file) {
    return read(file, InputFile.of(file));
  }

  /** Reads other content, such as a resource, as if it were at {@code file}. */
  public static Config read(Path file, InputFile content) {
    Config config =
        new Config(List.of(new Layer(file, TomlFile.parse(content))), "", file.toString());
    config.known.add("version");
    return config;
  }

  /** Returns a configuration with no keys. */
  public static Config empty() {
    return new Config(List.of(), "", "the configuration");
  }

  /** Returns this table with {@code defaults}, such as a board file, beneath it at every depth. */
  public Config over(Config defaults) {
    List<Layer> both = new ArrayList<>(layers);
    both.addAll(defaults.layers);
    Config merged = new Config(both, prefix, layers.isEmpty() ? defaults.place : place);
    merged.known.addAll(known);
    merged.known.addAll(defaults.known);
    return merged;
  }

  public boolean has(String key) {
    return find(key) != null;
  }

  /** Returns the keys that are present, for a table whose keys the user chooses. */
  public Set<String> keys() {
    Set<String> keys = new LinkedHashSet<>();
    layers.forEach(layer -> keys.addAll(layer.table().keySet()));
    return keys;
  }

  /** Returns text. A whole number, as an id may be, gives its digits. */
  public String string(String key) {
    return Normalizer.normalize(verbatim(key), Normalizer.Form.NFC);
  }

  private String verbatim(String key) {
    return value(key) instanceof Long whole
        ? whole.toString()
        : as(key, value(key), String.class, "text in quotes");
  }

  public String string(String key, String fallback) {
    return has(key) ? string(key) : fallback;
  }

  /** Returns one of the choices, whatever its case in the file. */
  public String choice(String key, String fallback, Collection<String> choices) {
    String given = string(key, fallback);
    return choices.stream()
        .filter(given::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> refuse(key, "must be one of " + String.join(", ", choices)));
  }

  public double number(String key) {
    return finite(key, value(key));
  }

  public double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  public double number(String key, double fallback, double least, double most) {
    double value = number(key, fallback);
    if (has(key) && (value < least || value > most)) {
      throw refuse(key, "must be from " + least + " to " + most);
    }
    return value;
  }

  public int integer(String key, int least, int most) {
    double value = number(key);
    if (value != Math.rint(value) || value < least || value > most) {
      throw refuse(key, "must be a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  public int integer(String key, int fallback, int least, int most) {
    return has(key) ? integer(key, least, most) : fallback;
  }

  public boolean bool(String key, boolean fallback) {
    return has(key)
        ? as(key, value(key), Boolean.class, "true or false, without quotes")
        : fallback;
  }

  /** Returns a path, taken from the folder of the file that gives it. */
  public Path path(String key) {
    try {
      return require(key).file().resolveSibling(verbatim(key));
    } catch (InvalidPathException e) {
      throw refuse(key, "is not a valid path: " + e.getReason());
    }
  }

  /** Returns a list of numbers, which is empty if the key is absent. */
  public double[] numbers(String key) {
    return list(key).stream().mapToDouble(item -> finite(key, item)).toArray();
  }

  /** Returns a list of texts, which is empty if the key is absent. */
  public List<String> strings(String key) {
    return list(key).stream().map(item -> as(key, item, String.class, "text in quotes")).toList();
  }

  /**
   * Parses a value as an option would spell it: a number gives its digits, and a list its items
   * between separators. A refusal by the parser gains the file and line.
   */
  public <T> T parse(String key, String separator, Function<String, T> parser) {
    String text = list(key).stream().map(String::valueOf).collect(Collectors.joining(separator));
    try {
      return parser.apply(text);
    } catch (BadInputException e) {
      throw refuse(key, "= " + e.getMessage());
    }
  }

  /** Returns a sub-table, which is empty if absent. */
  public Config table(String key) {
    known.add(key);
    return children.computeIfAbsent(key, unused -> List.of(merged(key))).get(0);
  }

  /** Returns the tables of {@code [[key]]}, from the uppermost file that has any. */
  public List<Config> tables(String key) {
    if (!has(key)) {
      return List.of();
    }
    if (value(key) instanceof TomlTable) {
      return List.of(table(key));
    }
    Path file = require(key).file();
    return children.computeIfAbsent(
        key,
        unused ->
            list(key).stream()
                .map(item -> new Layer(file, as(key, item, TomlTable.class, "a list of tables")))
                .map(layer -> new Config(List.of(layer), prefix + key + ".", placeOf(key)))
                .toList());
  }

  /** Refuses any key here but these. Called first, it reports a misspelt key as such. */
  public Config allow(String... keys) {
    known.addAll(List.of(keys));
    rejectUnknownHere();
    return this;
  }

  /** Refuses the first key that nobody asked for, here or in a sub-table that was opened. */
  public void rejectUnknownKeys() {
    rejectUnknownHere();
    children.values().forEach(tables -> tables.forEach(Config::rejectUnknownKeys));
  }

  /** Returns a refusal that reads "FILE, line N: KEY CAUSE". */
  public BadInputException refuse(String key, String cause) {
    return new BadInputException(placeOf(key) + ": " + prefix + key + " " + cause);
  }

  private void rejectUnknownHere() {
    for (String key : keys()) {
      if (!known.contains(key)) {
        String remedy =
            known.isEmpty()
                ? "remove it"
                : "the nearest known key is '" + Spelling.nearest(key, known) + "'";
        throw new BadInputException(
            placeOf(key) + ": unknown key '" + prefix + key + "'; " + remedy);
      }
    }
  }

  private Config merged(String key) {
    List<Layer> found = new ArrayList<>();
    for (Layer layer : layers) {
      Object value = layer.table().get(List.of(key));
      if (value != null) {
        found.add(
            new Layer(
                layer.file(),
                as(key, value, TomlTable.class, "a table, as in [" + prefix + key + "]")));
      }
    }
    return new Config(found, prefix + key + ".", placeOf(key));
  }

  private String placeOf(String key) {
    for (Layer layer : layers) {
      TomlPosition position = layer.table().inputPositionOf(List.of(key));
      if (position != null) {
        return layer.file() + ", line " + position.line();
      }
    }
    return place;
  }

  private @Nullable Layer find(String key) {
    known.add(key);
    return layers.stream()
        .filter(layer -> layer.table().contains(List.of(key)))
        .findFirst()
        .orElse(null);
  }

  private Layer require(String key) {
    Layer layer = find(key);
    if (layer != null) {
      return layer;
    }
    for (String other : keys()) {
      if (!known.contains(other)
          && Spelling.distance(other, key) <= Math.min(2, key.length() / 2)) {
        throw new BadInputException(
            placeOf(other)
                + ": unknown key '"
                + prefix
                + other
                + "'; the nearest known key is '"
                + key
                + "'");
      }
    }
    throw refuse(key, "is missing; add it");
  }

  private Object value(String key) {
    return Objects.requireNonNull(require(key).table().get(List.of(key)));
  }

  private List<Object> list(String key) {
    if (!has(key)) {
      return List.of();
    }
    return value(key) instanceof TomlArray array ? array.toList() : List.of(value(key));
  }

  private double finite(String key, Object value) {
    double number = as(key, value, Number.class, "a number, without quotes").doubleValue();
    if (!Double.isFinite(number)) {
      throw refuse(key, "must be a finite number");
    }
    return number;
  }

  private <T> T as(String key, Object value, Class<T> type, String wanted) {
    if (!type.isInstance(value)) {
      throw refuse(key, "must be " + wanted);
    }
    return type.cast(value);
  }
}
