package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.Pace;
import dev.fieldfix.driver.adc.Meters;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** A {@code [sensor]} table, or one of several {@code [[sensor]]} tables. */
record SensorWiring(
    SensorChannels channels,
    double windowSeconds,
    Pace pace,
    Consumer<PinClaims> pins,
    BiFunction<NodeAssembly, Meters, Device> opener)
    implements Wiring.Measuring {
  static final String TABLE = "sensor";

  private static final List<String> TYPES =
      List.of("mcp3008", "mcp3208", "ads1256", "alsa", "serial", "shake", "wav", "simulated");
  private static final int MOST_SENSORS = 8;
  private static final int FEWEST_SAMPLES = 8;

  static List<SensorWiring> readAll(Config config) {
    List<Config> tables = config.tables(TABLE);
    if (tables.size() > MOST_SENSORS) {
      throw config.refuse(TABLE, "is given more than " + MOST_SENSORS + " times; leave some out");
    }
    List<SensorWiring> sensors = tables.stream().map(SensorWiring::read).toList();
    List<String> names = new ArrayList<>();
    sensors.forEach(sensor -> sensor.channels.claimNames(names));
    return sensors;
  }

  static double window(Config table) {
    return table.number("window", Meters.USUAL_WINDOW_SECONDS, 0.05, 60);
  }

  /** Returns the window, once it and the bands are known to suit the rate. */
  static double window(Config table, SensorChannels channels, double rateHertz) {
    channels.requireBandsFit(rateHertz);
    if (window(table) * rateHertz < FEWEST_SAMPLES) {
      throw table.refuse(
          "window",
          "holds fewer than " + FEWEST_SAMPLES + " samples; lengthen it, or raise the rate");
    }
    return window(table);
  }

  private static SensorWiring read(Config table) {
    SensorWiring wiring =
        switch (table.choice("type", table.string("type"), TYPES)) {
          case "mcp3008" -> ConverterWiring.mcp3x08(table, false);
          case "mcp3208" -> ConverterWiring.mcp3x08(table, true);
          case "ads1256" -> ConverterWiring.ads1256(table);
          case "simulated" -> ConverterWiring.simulated(table);
          case "alsa" -> StreamWiring.alsa(table);
          case "serial" -> StreamWiring.serial(table);
          case "shake" -> StreamWiring.shake(table);
          default -> StreamWiring.wav(table);
        };
    table.rejectUnknownKeys();
    return wiring;
  }

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public void claim(PinClaims claims) {
    pins.accept(claims);
  }

  @Override
  public Device open(NodeAssembly node, Inputs inputs) {
    return opener.apply(
        node,
        new Meters(node.self(), node.names(), channels.list(), windowSeconds, inputs, node.log()));
  }
}
