package dev.fieldfix.driver.adc;

import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import java.util.List;

/**
 * What a sensor measures, and where its levels go.
 *
 * @param node the key of the sensor's node
 * @param windowSeconds the time over which each level is taken
 */
public record Meters(
    int node, Names names, List<Channel> channels, double windowSeconds, Inputs inputs, Log log) {
  public static final double USUAL_WINDOW_SECONDS = 0.25;

  /** Returns meters with the usual window. */
  public static Meters of(int node, Names names, Inputs inputs, Log log, Channel... channels) {
    return new Meters(node, names, List.of(channels), USUAL_WINDOW_SECONDS, inputs, log);
  }
}
