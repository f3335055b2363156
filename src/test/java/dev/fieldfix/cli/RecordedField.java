package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.RunningNode;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Range;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Six sensor nodes on an emulated radio, and a source at 12, 9. Five are anchors. The sixth,
 * "cart", walks and records; it knows two anchors and learns of the others from their beliefs.
 */
final class RecordedField {
  private static final double[][] PLACES = {{0, 0}, {20, 0}, {20, 20}, {0, 20}, {10, 3}};
  private static final long STEP_NANOS = 10_000_000;

  private final ManualClock clock = new ManualClock(1_767_700_800_000_000_000L);
  private final Air air = new Air(clock, 1).loss(0.05).delay(1_000_000, 30_000_000);
  private final Random random = new Random(1);
  private final List<NodeAssembly> assemblies = new ArrayList<>();
  private final List<RunningNode> nodes = new ArrayList<>();
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private FixWriter fixes;

  private RecordedField() {}

  /** Records for three seconds in a folder, for a test that needs other JVM flags. */
  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0], "live.csv"), record(Path.of(args[0]), 3));
  }

  /** Records in {@code folder/rec}, and returns the fixes that the cart printed. */
  static String record(Path folder, double seconds, String... options) throws IOException {
    var field = new RecordedField();
    Path anchors = Files.writeString(folder.resolve("known.csv"), "id,x,y\nA0,0,0\nA1,20,0\n");
    for (int i = 0; i < PLACES.length; i++) {
      field.add(Stream.of("--id=A" + i, "--position=" + PLACES[i][0] + "," + PLACES[i][1]));
    }
    field.add(
        Stream.concat(
            Stream.of("--id=cart", "--anchors=" + anchors, "--record=" + folder.resolve("rec")),
            Stream.of(options)));
    for (int step = 0; step < seconds * 100; step++) {
      field.step(step);
    }
    field.assemblies.forEach(NodeAssembly::close);
    field.fixes.flush();
    return field.printed.toString(StandardCharsets.UTF_8);
  }

  /** Sets a node up from options, as the command does, but measures in place of its module. */
  private void add(Stream<String> words) throws IOException {
    String[] all =
        Stream.concat(words, Stream.of("--uwb=dwm1001:simulated")).toArray(String[]::new);
    var setup = new NodeSetup(CommandLine.populateCommand(new NodeOptions(), all), Log.NONE);
    NodeAssembly node = setup.newAssembly(clock, Log.NONE);
    node.radio(
        SiteRadio.builder(air.join(), new SiteKey(new byte[32]), node.names(), nodes.size()));
    for (Wiring wiring : setup.wirings()) {
      if (!wiring.name().equals("uwb")) {
        wiring.attach(node);
      }
    }
    if (nodes.size() == PLACES.length) {
      fixes = new FixWriter(printed, node.names(), node.plan().origin(), false);
      node.loop().output(fixes);
    }
    assemblies.add(node);
    nodes.add(node.assemble());
  }

  private void step(int step) {
    clock.advance(STEP_NANOS);
    double[] cart = {6 + 0.002 * step, 14};
    for (int i = 0; i < nodes.size(); i++) {
      NodeAssembly node = assemblies.get(i);
      Inputs inputs = nodes.get(i).loop().inputs();
      double[] place = i < PLACES.length ? PLACES[i] : cart;
      if (step % 25 == 0) {
        var level = new Level();
        level.timeNanos = clock.nanos();
        level.node = node.self();
        level.channel = node.names().intern("acoustic");
        level.floorDecibels = 20;
        double metres = Math.hypot(place[0] - 12, place[1] - 9);
        level.decibels = 90 - 20 * Math.log10(metres) + 0.3 * random.nextGaussian();
        inputs.onLevel(level);
      }
      if (place == cart && step % 2 == 0) {
        measure(node, inputs, cart, step / 2 % PLACES.length);
      }
      nodes.get(i).step();
    }
  }

  private void measure(NodeAssembly node, Inputs inputs, double[] cart, int anchor) {
    double metres = Math.hypot(cart[0] - PLACES[anchor][0], cart[1] - PLACES[anchor][1]);
    long timeNanos = clock.nanos() - (random.nextInt(20) == 0 ? 15 * STEP_NANOS : 0);
    int far = node.names().intern("A" + anchor);
    inputs.onRange(
        new Range().set(timeNanos, node.self(), far, metres + 0.05 * random.nextGaussian()));
    if (anchor == 0) {
      var motion = new MotionInput();
      motion.timeNanos = clock.nanos();
      motion.node = node.self();
      motion.x = 0.2;
      inputs.onMotion(motion);
    }
  }
}
