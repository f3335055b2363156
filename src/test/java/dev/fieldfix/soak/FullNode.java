package dev.fieldfix.soak;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.NodePlan;
import dev.fieldfix.cli.assembly.Pace;
import dev.fieldfix.cli.assembly.Recipe;
import dev.fieldfix.cli.assembly.RunningNode;
import dev.fieldfix.driver.adc.Channel;
import dev.fieldfix.driver.adc.Mcp3x08;
import dev.fieldfix.driver.adc.Meters;
import dev.fieldfix.driver.outlet.SerialOutlet;
import dev.fieldfix.driver.uwb.dw1000.Dw1000;
import dev.fieldfix.driver.uwb.serial.SerialFormat;
import dev.fieldfix.driver.uwb.serial.SerialSettings;
import dev.fieldfix.driver.uwb.serial.SerialUwb;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.io.LossyPipe;
import dev.fieldfix.io.navigation.Mavlink;
import dev.fieldfix.io.navigation.Nmea;
import dev.fieldfix.io.navigation.PositionFeed;
import dev.fieldfix.io.navigation.Protocol;
import dev.fieldfix.io.recording.Header;
import dev.fieldfix.io.recording.Recording;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Clocks;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.adc.Mcp3x08Emulator;
import dev.fieldfix.sim.adc.Signal;
import dev.fieldfix.sim.dw1000.Dw1000Emulator;
import dev.fieldfix.sim.serial.Dwm1001Module;
import dev.fieldfix.sim.serial.UwbScene;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** The node under test, with every kind of part, and the emulated hardware that it runs on. */
final class FullNode {
  /** Far fewer than the node command has room for, so that a day's visitors use them up. */
  private static final int NAMES = 256;

  private static final double EXCHANGES_A_SECOND = 6;
  private static final int SAMPLES_A_SECOND = 100;
  private static final GeoOrigin ORIGIN = new GeoOrigin(47.4, 8.5, 400);

  final NodeAssembly assembly;
  final RunningNode running;
  final Dwm1001Module module;
  final Dw1000Emulator chip;
  final Mcp3x08Emulator converter;
  final Air.Station antenna;
  final Consumer nmea = new Consumer();
  final Consumer mavlink = new Consumer();
  final SiteRadio radio;
  final Recording recording;
  private final World world;
  private final Names names = new Names(NAMES);
  private final Log log;
  private Dw1000 dw1000;

  FullNode(World world, Path folder, long capBytes, Outputs witness, Log log) throws IOException {
    this.world = world;
    this.log = log;
    Site site = world.survey(names, Site.MAX_ANCHORS);
    Clock clock = Clocks.overflowingAt(World.ROLLOVER_NANOS, world.clock);
    assembly = new NodeAssembly(NodePlan.of("tag", site, World.SPACE), names, clock, log);
    antenna = world.radio.join();
    assembly.radio(world.radioOn(antenna, names).log(log)).loop().output(witness);
    module = addModule();
    chip = addDw1000();
    converter = addConverter();
    addPrinter();
    addFeed("nmea", new Nmea(ORIGIN, 0), nmea);
    addFeed("mavlink", new Mavlink(1, 197, 0, ORIGIN), mavlink);
    Header header = Header.of(1, clock.nanos(), Recipe.of(assembly), site, names);
    recording = Recording.start(folder, capBytes, header, site, names, log);
    assembly.onClose(recording::close).loop().recorder(recording.recorder()).output(recording);
    running = assembly.assemble();
    radio = (SiteRadio) World.get(running.loop(), "radio");
    World.windToWrap(radio, dw1000);
  }

  boolean countersHaveWrapped() {
    return World.haveWrapped(radio, dw1000);
  }

  private Dwm1001Module addModule() {
    UwbScene scene = new UwbScene(world.clock, world.tag, 3).noise(0.08).period(World.SECOND / 5);
    for (int i = 0; i < World.MASTS.size(); i++) {
      scene.anchor(Integer.parseInt(World.MAST_IDS.get(i), 16), World.MASTS.get(i));
    }
    var emulator = new Dwm1001Module(scene, Dwm1001Module.State.BINARY);
    var settings = new SerialSettings(SerialFormat.DWM1001, "the module", 0, null, null, false);
    assembly.device(
        "serial",
        Pace.BUFFERED,
        inputs -> new SerialUwb(settings, emulator::at, assembly.self(), names, inputs, log));
    return emulator;
  }

  private Dw1000Emulator addDw1000() {
    Dw1000Emulator emulator = world.uwb.add(world.tag);
    assembly.device(
        "uwb",
        Pace.PROMPT,
        inputs -> {
          dw1000 = world.dw1000(emulator, EXCHANGES_A_SECOND, assembly.self(), names, inputs, log);
          return dw1000;
        });
    return emulator;
  }

  private Mcp3x08Emulator addConverter() {
    Signal hum = world.engine.heardAt(world.tag, Double.NEGATIVE_INFINITY, 4);
    double noise = Math.pow(10, World.NOISE_DECIBELS / 20);
    Signal signal = time -> (world.engineRuns ? hum.at(time) : 0) + noise * world.gaussian();
    Mcp3x08Emulator emulator = Mcp3x08Emulator.mcp3208(world.clock).connect(0, signal);
    var channels = List.of(Channel.of(World.CHANNEL, 0));
    assembly.device(
        "sensor",
        Pace.PROMPT,
        inputs ->
            Mcp3x08.mcp3208(
                emulator,
                SAMPLES_A_SECOND,
                new Meters(assembly.self(), names, channels, 1, inputs, log)));
    return emulator;
  }

  private void addPrinter() {
    LossyPipe pipe = LossyPipe.to(new PrintStream(OutputStream.nullOutputStream()), 1 << 18);
    FixWriter writer = new FixWriter(pipe, names, ORIGIN, false);
    assembly
        .onClose(pipe::close)
        .loop()
        .output(
            new Outputs() {
              @Override
              public void onFix(Fix fix) {
                writer.onFix(fix);
                writer.flush();
              }
            });
  }

  private void addFeed(String name, Protocol protocol, Consumer consumer) {
    var policy = new PositionFeed.Policy(5, true, World.SECOND);
    var feed =
        new PositionFeed(assembly.self(), policy, protocol, new SerialOutlet(name, consumer, log));
    assembly.device(name, Pace.BUFFERED, inputs -> feed).loop().output(feed);
  }
}
