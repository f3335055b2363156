package dev.fieldfix.cli.demo;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.Pace;
import dev.fieldfix.driver.adc.Ads1256;
import dev.fieldfix.driver.adc.Ads1256Bus;
import dev.fieldfix.driver.adc.Channel;
import dev.fieldfix.driver.adc.Mcp3x08;
import dev.fieldfix.driver.adc.Meters;
import dev.fieldfix.driver.uwb.dw1000.Dw1000;
import dev.fieldfix.driver.uwb.dw1000.Dw1000Settings;
import dev.fieldfix.driver.uwb.dw1000.Station;
import dev.fieldfix.driver.uwb.serial.SerialFormat;
import dev.fieldfix.driver.uwb.serial.SerialSettings;
import dev.fieldfix.driver.uwb.serial.SerialUwb;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.adc.Ads1256Emulator;
import dev.fieldfix.sim.adc.Mcp3x08Emulator;
import dev.fieldfix.sim.adc.Signal;
import dev.fieldfix.sim.dw1000.Dw1000Air;
import dev.fieldfix.sim.dw1000.Dw1000Emulator;
import dev.fieldfix.sim.serial.Dwm1001Module;
import dev.fieldfix.sim.serial.UwbScene;
import java.util.List;
import java.util.Random;

/** The emulated chips and the air between them. It plugs their real drivers into nodes. */
final class Hardware {
  private static final double ARRIVAL_NOISE_METRES = 0.1;
  private static final double ANTENNA_ERROR_METRES = 0.02;
  private static final double SERIAL_NOISE_METRES = 0.08;
  private static final double RADIO_LOSS = 0.05;
  private static final int RADIO_FRAME_BYTES = 512;
  private static final int RADIO_DELIVERIES = 1024;
  private static final int SAMPLES_PER_SECOND = 500;

  private static final Locator NO_SOURCE = (time, into) -> into.setLost(time, Fix.SOURCE);

  private final Clock clock;
  private final Random random;
  private final Dw1000Air uwb;
  private final Air radio;
  private final byte[] secret = new byte[SiteKey.BYTES];

  Hardware(Clock clock, long seed) {
    this.clock = clock;
    random = new Random(seed);
    random.nextBytes(secret);
    uwb =
        new Dw1000Air(clock, random.nextLong())
            .noise(ARRIVAL_NOISE_METRES)
            .paths(
                (from, to, time) -> Field.inReach(from, to, time) ? 0 : Double.POSITIVE_INFINITY);
    radio =
        new Air(clock, random.nextLong())
            .link(RADIO_FRAME_BYTES, 0, 1)
            .loss(RADIO_LOSS)
            .delay(1_000_000, 5_000_000)
            .reserve(RADIO_DELIVERIES);
  }

  /** Plugs in all that a member carries, and returns the chips' names. */
  String equip(Member member, NodeAssembly node) {
    node.radio(
        SiteRadio.builder(joinRadio(), siteKey(), node.names(), random.nextLong()).log(node.log()));
    if (!Field.TRACKERS.contains(member.id())) {
      node.loop().source(outputs -> NO_SOURCE);
    }
    return switch (member.role()) {
      case ANCHOR, ROVER -> addDw1000(member, node);
      case CART -> addDwm1001(member, node);
      case SENSOR -> addDw1000(member, node) + ", " + addConverter(member, node);
    };
  }

  RadioLink joinRadio() {
    return radio.join();
  }

  /** Returns an instance of its own, since a key serves one thread. */
  SiteKey siteKey() {
    return new SiteKey(secret);
  }

  private String addDw1000(Member member, NodeAssembly node) {
    Dw1000Emulator chip =
        uwb.add(member.body()).antennaError(ANTENNA_ERROR_METRES * random.nextGaussian());
    Dw1000Settings settings = member.isAnchor() ? Dw1000Settings.ANCHOR : Dw1000Settings.MOBILE;
    List<Integer> anchors = Field.anchors().stream().map(Member::key).toList();
    SiteKey key = siteKey().derive("fieldfix ranging");
    Station station = new Station(node.self(), node.names(), anchors, key, random.nextLong());
    node.device(
        "uwb",
        Pace.PROMPT,
        inputs -> new Dw1000(chip, chip.resetPin(), settings, station, inputs, node.log()));
    return "DW1000";
  }

  /** The sensors take the two kinds of converter in turn. */
  private String addConverter(Member member, NodeAssembly node) {
    Signal signal = new Geophone(member.body(), random.nextLong());
    if (Field.indexOf(member.key()) % 2 == 0) {
      Mcp3x08Emulator chip = Mcp3x08Emulator.mcp3208(clock).connect(0, signal);
      node.device(
          "sensor",
          Pace.PROMPT,
          inputs -> Mcp3x08.mcp3208(chip, SAMPLES_PER_SECOND, meters(node, inputs)));
      return "MCP3208";
    }
    Ads1256Emulator chip = new Ads1256Emulator(clock).connect(0, signal);
    Ads1256Bus bus =
        new Ads1256Bus(chip, chip::setSelect, chip::setReset, chip::isDataReadyHigh, chip);
    node.device(
        "sensor",
        Pace.PROMPT,
        inputs -> new Ads1256(bus, SAMPLES_PER_SECOND, 1, false, meters(node, inputs)));
    return "ADS1256";
  }

  private static Meters meters(NodeAssembly node, Inputs inputs) {
    // A floor is learnt from silence, and this engine never stops.
    Channel channel = Channel.of("seismic", 0).withFloor(Geophone.NOISE_DECIBELS);
    return Meters.of(node.self(), node.names(), inputs, node.log(), channel);
  }

  private String addDwm1001(Member member, NodeAssembly node) {
    UwbScene scene =
        new UwbScene(clock, member.body(), random.nextLong()).noise(SERIAL_NOISE_METRES);
    for (Member anchor : Field.anchors()) {
      scene.anchor(Integer.parseInt(anchor.id(), 16), anchor.body());
    }
    Dwm1001Module module = new Dwm1001Module(scene, Dwm1001Module.State.BINARY);
    SerialSettings settings =
        new SerialSettings(SerialFormat.DWM1001, "the emulated port", 0, null, null, false);
    node.device(
        "uwb",
        Pace.BUFFERED,
        inputs ->
            new SerialUwb(settings, module::at, node.self(), node.names(), inputs, node.log()));
    return "DWM1001";
  }
}
