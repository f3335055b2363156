package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.Pace;
import dev.fieldfix.driver.adc.Channel;
import dev.fieldfix.driver.adc.LineFormat;
import dev.fieldfix.driver.adc.Microphone;
import dev.fieldfix.driver.adc.RaspberryShake;
import dev.fieldfix.driver.adc.SerialSensor;
import dev.fieldfix.driver.adc.WavPlayer;
import dev.fieldfix.hal.AlsaInput;
import dev.fieldfix.hal.SerialPorts;
import dev.fieldfix.hal.UdpSocket;
import dev.fieldfix.io.Config;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;

/** The {@code [sensor]} tables of devices that keep their own time. Reading one opens nothing. */
final class StreamWiring {
  private static final int MOST_COLUMNS = 32;

  /** The bit clock, word select and data in. */
  private static final int[] I2S_PINS = {18, 19, 20};

  private StreamWiring() {}

  static SensorWiring alsa(Config table) {
    String device = table.string("device", "default");
    int rate = table.integer("rate", 48_000, 4000, 192_000);
    int columns = table.integer("columns", 1, 1, MOST_COLUMNS);
    int[] pins = table.bool("i2s", false) ? I2S_PINS : new int[0];
    var channels = new SensorChannels(table, "acoustic", SensorChannels.column(columns));
    return new SensorWiring(
        channels,
        SensorWiring.window(table, channels, rate),
        Pace.BUFFERED,
        claims -> {
          for (int pin : pins) {
            claims.claim(pin, "part of the I2S bus", table, "i2s");
          }
        },
        (node, meters) -> new Microphone(device, AlsaInput.opener(device), rate, columns, meters));
  }

  static SensorWiring serial(Config table) {
    String port = table.string("port");
    int baud = table.integer("baud", 115_200, 1200, 4_000_000);
    int columns = table.integer("columns", 1, 1, MOST_COLUMNS);
    boolean counted = table.bool("counter", false);
    var channels = new SensorChannels(table, "seismic", SensorChannels.column(columns));
    boolean levels =
        table.choice("values", "samples", List.of("samples", "levels")).equals("levels");
    double rate = table.number("rate", 1000, 1, 50_000);
    int bits = table.integer("bits", 10, 4, 32);
    boolean signed = table.bool("signed", false);
    if (levels) {
      channels.requireNoBands();
    }
    double window =
        levels ? SensorWiring.window(table) : SensorWiring.window(table, channels, rate);
    LineFormat format =
        levels
            ? LineFormat.ofLevels(1 / window, counted, columns)
            : new LineFormat(rate, bits, signed, counted, columns);
    return new SensorWiring(
        channels,
        window,
        Pace.BUFFERED,
        claims -> Wiring.claimUart(claims, port, table, "the sensor"),
        (node, meters) -> new SerialSensor(port, SerialPorts.opener(port, baud), format, meters));
  }

  static SensorWiring shake(Config table) {
    String host = table.string("bind", "0.0.0.0");
    var local = new InetSocketAddress(host, table.integer("port", 8888, 1, 65_535));
    if (local.isUnresolved()) {
      throw table.refuse("bind", "must be an IPv4 address of this host");
    }
    int rate = table.integer("rate", 100, 1, 1000);
    var channels =
        new SensorChannels(
            table,
            "seismic",
            (one, name) ->
                Channel.of(
                    name,
                    one.has("input")
                        ? one.parse("input", ",", RaspberryShake::input)
                        : RaspberryShake.input("EHZ")));
    return new SensorWiring(
        channels,
        SensorWiring.window(table, channels, rate),
        Pace.BUFFERED,
        claims -> {},
        (node, meters) ->
            new RaspberryShake(
                "UDP port " + local.getPort(), UdpSocket.unicast(local, List.of()), rate, meters));
  }

  static SensorWiring wav(Config table) {
    Path file = table.path("file");
    boolean repeats = table.bool("repeat", false);
    var channels = new SensorChannels(table, "acoustic", SensorChannels.column(Short.MAX_VALUE));
    return new SensorWiring(
        channels,
        SensorWiring.window(table),
        Pace.BUFFERED,
        claims -> {},
        (node, meters) -> WavPlayer.open(file, repeats, meters));
  }
}
