package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.Pace;
import dev.fieldfix.driver.adc.Ads1256;
import dev.fieldfix.driver.adc.Ads1256Bus;
import dev.fieldfix.driver.adc.Channel;
import dev.fieldfix.driver.adc.Mcp3x08;
import dev.fieldfix.driver.adc.Meters;
import dev.fieldfix.hal.Pause;
import dev.fieldfix.hal.SpiChip;
import dev.fieldfix.hal.SpiPort;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Site;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.adc.Mcp3x08Emulator;
import dev.fieldfix.sim.adc.Vehicle;
import java.util.List;
import java.util.function.Function;

/** The {@code [sensor]} tables of converters on SPI. Reading one opens nothing. */
final class ConverterWiring {
  private static final int USUAL_HERTZ = 1_000_000;
  private static final int USUAL_RATE = 1000;
  private static final int LAST_INPUT = 7;
  private static final List<String> GAINS = List.of("1", "2", "4", "8", "16", "32", "64");

  /** A thread that rests between samples wakes no more often than this. */
  private static final int HIGHEST_MCP_RATE = 4000;

  private ConverterWiring() {}

  static SensorWiring mcp3x08(Config table, boolean twelveBits) {
    String chipName = twelveBits ? "the MCP3208" : "the MCP3008";
    var spi = new SpiWiring(table, chipName, 0, USUAL_HERTZ, twelveBits ? 2_000_000 : 3_600_000);
    var channels = new SensorChannels(table, "seismic", ConverterWiring::mcpInput);
    int rate = table.integer("rate", USUAL_RATE, 1, HIGHEST_MCP_RATE);
    return new SensorWiring(
        channels,
        SensorWiring.window(table, channels, rate),
        Pace.PROMPT,
        spi::claim,
        (node, meters) ->
            spi.open(
                chip ->
                    twelveBits
                        ? Mcp3x08.mcp3208(chip, rate, meters)
                        : Mcp3x08.mcp3008(chip, rate, meters)));
  }

  static SensorWiring ads1256(Config table) {
    if (table.has("select_pin")) {
      throw table.refuse("select_pin", "does not apply to an ADS1256; use converter_select_pin");
    }
    var spi = new SpiWiring(table, "the ADS1256", 1, USUAL_HERTZ, 1_920_000);
    int select = requiredPin(spi, table, "converter_select_pin");
    int dataReady = requiredPin(spi, table, "data_ready_pin");
    int reset = spi.pin("reset_pin");
    int powerDown = spi.pin("power_down_pin");
    int dacSelect = spi.pin("dac_select_pin");
    int gain = Integer.parseInt(table.choice("gain", "1", GAINS));
    boolean buffered = table.bool("buffer", false);
    var channels = new SensorChannels(table, "seismic", ConverterWiring::adsInput);
    int rate = adsRate(table, channels.list().size());
    Function<SpiChip, Ads1256Bus> wire =
        chip -> {
          chip.output(powerDown, true);
          chip.output(dacSelect, true);
          return new Ads1256Bus(
              chip,
              chip.output(select, true),
              chip.output(reset, true),
              chip.input(dataReady),
              Pause.SPIN);
        };
    return new SensorWiring(
        channels,
        SensorWiring.window(table, channels, rate),
        Pace.PROMPT,
        spi::claim,
        (node, meters) ->
            spi.open(chip -> new Ads1256(wire.apply(chip), rate, gain, buffered, meters)));
  }

  /** An emulated MCP3208 that hears {@link Vehicle} from the node's position. */
  static SensorWiring simulated(Config table) {
    var channels = new SensorChannels(table, "seismic", (unused, name) -> Channel.of(name, 0));
    int rate = table.integer("rate", 500, 200, HIGHEST_MCP_RATE);
    return new SensorWiring(
        channels,
        SensorWiring.window(table, channels, rate),
        Pace.PROMPT,
        claims -> {},
        (node, meters) -> emulate(node, rate, meters));
  }

  private static Device emulate(NodeAssembly node, int rate, Meters meters) {
    Site site = node.plan().site();
    int self = site.indexOf(node.self());
    Body place = self < 0 ? Body.at(0, 0, 0) : Body.at(site.x(self), site.y(self), 0);
    var chip =
        Mcp3x08Emulator.mcp3208(node.clock()).connect(0, Vehicle.heardAt(place, node.self()));
    return Mcp3x08.mcp3208(chip, rate, meters);
  }

  private static Channel mcpInput(Config table, String name) {
    int input = table.integer("input", 0, 0, LAST_INPUT);
    int negative =
        table.integer("negative", Channel.SINGLE_ENDED, Channel.SINGLE_ENDED, LAST_INPUT);
    if (negative != Channel.SINGLE_ENDED && negative != (input ^ 1)) {
      throw table.refuse(
          "negative", "must be " + (input ^ 1) + ", the other pin of this input's pair");
    }
    return Channel.of(name, input).against(negative);
  }

  private static Channel adsInput(Config table, String name) {
    int input = table.integer("input", 0, 0, LAST_INPUT);
    int negative =
        table.integer("negative", Channel.SINGLE_ENDED, Channel.SINGLE_ENDED, LAST_INPUT);
    if (negative == input) {
      throw table.refuse("negative", "is the input itself; name another pin, or -1 for AINCOM");
    }
    return Channel.of(name, input).against(negative);
  }

  private static int adsRate(Config table, int channels) {
    if (channels > 1) {
      return table.integer("rate", 100, 1, Ads1256.MOST_SWITCHED / channels);
    }
    return Integer.parseInt(
        table.choice(
            "rate", "" + USUAL_RATE, Ads1256.RATES.stream().map(String::valueOf).toList()));
  }

  private static int requiredPin(SpiWiring spi, Config table, String key) {
    int pin = spi.pin(key);
    if (pin == SpiPort.NO_PIN) {
      throw table.refuse(key, "is missing; wire it to a GPIO, and give that pin's BCM number");
    }
    return pin;
  }
}
