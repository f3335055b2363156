package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Calibration;
import dev.fieldfix.model.Names;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.tomlj.Toml;

/**
 * A calibration as TOML: a {@code [[delay]]} for each node and a {@code [[gain]]} for each sensor.
 */
public final class CalibrationFile {
  /** A module with no delay set at all reads about 77 m long. */
  private static final double MOST_METRES = 200;

  private static final double MOST_DECIBELS = 200;

  private final Map<String, Offset> delays = new TreeMap<>();
  private final Map<String, Map<String, Offset>> gains = new TreeMap<>();

  private record Offset(double value, double sigma) {}

  /** Reads a file to correct measurements by, and refuses one that corrects nothing. */
  public static CalibrationFile readToApply(Path path) {
    CalibrationFile file = read(path);
    if (file.delays.isEmpty() && file.gains.isEmpty()) {
      throw new BadInputException(
          path + ": it holds no delay and no gain; make it again with 'fieldfix calibrate'");
    }
    return file;
  }

  public static CalibrationFile read(Path path) {
    Config config = Config.read(path).allow("delay", "gain");
    CalibrationFile file = new CalibrationFile();
    for (Config entry : config.tables("delay")) {
      entry.allow("node", "metres", "sigma");
      putOnce(file.delays, entry, "node", offset(entry, "metres", MOST_METRES));
    }
    for (Config entry : config.tables("gain")) {
      entry.allow("node", "channel", "decibels", "sigma");
      Offset gain = offset(entry, "decibels", MOST_DECIBELS);
      putOnce(file.channelsOf(entry.string("node")), entry, "channel", gain);
    }
    return file;
  }

  /** Sets or replaces a node's delay. */
  public void putDelay(String node, double metres, double sigma) {
    delays.put(node, fitted(node, metres, sigma, MOST_METRES));
  }

  /** Sets or replaces a sensor's gain. */
  public void putGain(String node, String channel, double decibels, double sigma) {
    channelsOf(node).put(channel, fitted(node, decibels, sigma, MOST_DECIBELS));
  }

  public Calibration calibration() {
    Calibration calibration = new Calibration();
    delays.forEach((node, delay) -> calibration.setDelay(Names.keyOf(node), delay.value()));
    gains.forEach(
        (node, channels) ->
            channels.forEach(
                (channel, gain) ->
                    calibration.setGain(Names.keyOf(node), Names.keyOf(channel), gain.value())));
    return calibration;
  }

  /** Returns the file's content. */
  public String text() {
    StringBuilder text =
        new StringBuilder(
            "# How much too long or too high each reads. It is subtracted.\nversion = 1\n");
    delays.forEach(
        (node, delay) ->
            text.append("\n[[delay]]\n").append(line("node", node)).append(lines("metres", delay)));
    gains.forEach(
        (node, channels) ->
            channels.forEach(
                (channel, gain) ->
                    text.append("\n[[gain]]\n")
                        .append(line("node", node))
                        .append(line("channel", channel))
                        .append(lines("decibels", gain))));
    return text.toString();
  }

  private Map<String, Offset> channelsOf(String node) {
    return gains.computeIfAbsent(node, unused -> new TreeMap<>());
  }

  private static Offset fitted(String node, double value, double sigma, double most) {
    if (!(Math.abs(value) <= most)) {
      throw new BadInputException(
          "the fit for "
              + node
              + " is "
              + Math.round(value)
              + ", which no device explains; check the positions and units");
    }
    return new Offset(value, sigma);
  }

  private static Offset offset(Config entry, String key, double most) {
    return new Offset(
        entry.number(key, entry.number(key), -most, most),
        entry.number("sigma", Double.NaN, 0, Double.MAX_VALUE));
  }

  private static void putOnce(Map<String, Offset> into, Config entry, String key, Offset offset) {
    if (into.put(entry.string(key), offset) != null) {
      throw entry.refuse(key, "'" + entry.string(key) + "' is listed twice; remove one");
    }
  }

  private static String line(String key, String text) {
    return key + " = \"" + Toml.tomlEscape(text) + "\"\n";
  }

  private static String lines(String key, Offset offset) {
    String value = String.format(Locale.ROOT, "%s = %.4f\n", key, offset.value());
    return Double.isFinite(offset.sigma())
        ? value + String.format(Locale.ROOT, "sigma = %.4f\n", offset.sigma())
        : value;
  }
}
